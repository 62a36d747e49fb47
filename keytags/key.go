package keytags

import (
	"strings"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// Key returns what spellings have in common when they differ only in case,
// accents, width, separators or number. It is never empty.
func Key(tag string) string {
	key := strings.Join(lexicon.Tokens(tag), "")
	if len(key) < 2 || strings.ContainsAny(tag, "+#") || strings.HasPrefix(tag, ".") {
		return "=" + lexicon.Fold(tag)
	}
	if len(key) > 4 {
		return strings.TrimSuffix(key, "s")
	}
	return key
}
