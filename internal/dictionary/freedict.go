package dictionary

import (
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/keytags"
)

// openFreeDict reads a dictd index and its entries. FreeDict names them for
// their languages, as in freedict-por-eng.
func openFreeDict(base string) (keytags.Dictionary, error) {
	b := newBuilder(filepath.Base(base))
	parts := strings.Split(b.Source, "-")
	if len(parts) < 2 || !slices.Contains(parts[len(parts)-2:], "eng") {
		return b.Dictionary, textio.Errorf(b.Source, 0, "the name must give the languages, one of them English, as in freedict-por-eng")
	}
	if err := b.setLanguages(languageCode(parts[len(parts)-2]), languageCode(parts[len(parts)-1])); err != nil {
		return b.Dictionary, err
	}
	index, err := os.ReadFile(base + ".index")
	if err != nil {
		return b.Dictionary, err
	}
	entries, err := readEntries(base)
	if err != nil {
		return b.Dictionary, err
	}
	if err := b.addEntries(string(index), string(entries)); err != nil {
		return b.Dictionary, err
	}
	return b.finish()
}

// readEntries reads the .dict.dz file, which is gzip, or else the plain .dict.
func readEntries(base string) ([]byte, error) {
	file, err := os.Open(base + ".dict.dz")
	if errors.Is(err, fs.ErrNotExist) {
		if plain, plainErr := os.ReadFile(base + ".dict"); plainErr == nil {
			return plain, nil
		}
	}
	if err != nil {
		return nil, err
	}
	defer file.Close()
	var entries []byte
	zip, err := gzip.NewReader(file)
	if err == nil {
		entries, err = io.ReadAll(zip)
	}
	if err != nil {
		return nil, textio.Errorf(filepath.Base(file.Name()), 0, "is damaged: %v", err)
	}
	return entries, nil
}

func (b *builder) addEntries(index, entries string) error {
	number := 0
	for line := range strings.Lines(index) {
		number++
		fields := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		start, length := -1, -1
		if len(fields) >= 3 {
			start, length = indexNumber(fields[1]), indexNumber(fields[2])
		}
		if start < 0 || length < 0 || start+length > len(entries) {
			return textio.Errorf(b.Source+".index", number, "does not point to an entry; are the two files of one edition?")
		}
		if !strings.HasPrefix(strings.ReplaceAll(fields[0], "-", ""), "00database") {
			b.add(parseEntry(entries[start : start+length]))
		}
	}
	return nil
}

// indexNumber reads dictd's base-64 digits, and gives -1 for anything else.
func indexNumber(text string) int {
	const digits, maxDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", 5
	number := 0
	for _, digit := range text {
		value := strings.IndexRune(digits, digit)
		if value < 0 || len(text) > maxDigits {
			return -1
		}
		number = number*len(digits) + value
	}
	return number
}

// parseEntry reads the headword, then the first line and the numbered ones.
// Other lines hold definitions, notes and examples.
func parseEntry(entry string) (headwords, translations []string) {
	head, body, _ := strings.Cut(entry, "\n")
	head, _, _ = strings.Cut(head, " /")
	first := true
	for line := range strings.Lines(body) {
		line = strings.TrimSpace(line)
		number, rest, _ := strings.Cut(line, ".")
		if number != "" && strings.Trim(number, "0123456789") == "" {
			line = rest
		} else if !first {
			continue
		}
		if line = withoutRemarks(line); !strings.ContainsAny(line, `:"`) {
			translations = append(translations, terms(withoutSenseNumber(line))...)
		}
		first = false
	}
	return terms(withoutRemarks(head)), translations
}

// withoutSenseNumber drops the "2." that announces a sense on the next line.
func withoutSenseNumber(line string) string {
	if rest, found := strings.CutSuffix(strings.TrimSpace(line), "."); found {
		return strings.TrimRight(rest, "0123456789")
	}
	return line
}

// withoutRemarks drops what stands in brackets of any kind, such as <n> and [techn.].
func withoutRemarks(text string) string {
	depth := 0
	return strings.Map(func(r rune) rune {
		switch {
		case strings.ContainsRune("<[({", r):
			depth++
		case strings.ContainsRune(">])}", r):
			depth = max(0, depth-1)
		case depth == 0:
			return r
		}
		return -1
	}, text)
}
