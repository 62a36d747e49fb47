package tagging

import (
	"encoding/json"
	"regexp"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/profile"
)

const (
	maxMetadataBytes = 4 << 20
	maxMetadataDepth = 5
)

// Compiled on first use, as their counted repeats would add milliseconds to every start.
var (
	fieldName = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_-]{0,31}:[A-Za-z_][A-Za-z0-9_.-]{0,127}$`)
	})
	languageTag = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8}){0,7}$`) })
)

// cleanMetadata returns a deep copy without empty values, and checks what every export relies on.
func cleanMetadata(metadata profile.Metadata, depth int) (profile.Metadata, error) {
	clean := make(profile.Metadata, len(metadata))
	for field, values := range metadata {
		if !fieldName().MatchString(field) {
			return nil, fault.New(fault.Invalid, "%q is not a field name such as dc:title", excerpt(field))
		}
		kept, err := cleanValues(field, values, depth)
		if err != nil {
			return nil, err
		}
		if len(kept) > 0 {
			clean[field] = kept
		}
	}
	return clean, nil
}

func cleanValues(field string, values []profile.Value, depth int) (kept []profile.Value, err error) {
	if len(values) > 0 && depth > maxMetadataDepth {
		return nil, fault.New(fault.Invalid, "%s is nested deeper than the limit of 5 levels", field)
	}
	for _, value := range values {
		value.Value = norm.NFC.String(strings.ToValidUTF8(strings.TrimSpace(value.Value), "\uFFFD"))
		value.URI = strings.TrimSpace(value.URI)
		if value.Lang, err = cleanLanguage(value.Lang); err != nil {
			return nil, fault.New(fault.Invalid, "%s: %v", field, err)
		}
		if value.Members, err = cleanValues(field, value.Members, depth+1); err != nil {
			return nil, err
		}
		if len(value.Properties) > 0 {
			if value.Properties, err = cleanMetadata(value.Properties, depth+1); err != nil {
				return nil, err
			}
		}
		if value.Value != "" || value.URI != "" || len(value.Members)+len(value.Properties) > 0 {
			kept = append(kept, value)
		}
	}
	return kept, nil
}

// cleanLanguage accepts DSpace's pt_BR for pt-BR, and its * for no language.
func cleanLanguage(typed string) (string, error) {
	lang := strings.ReplaceAll(strings.TrimSpace(typed), "_", "-")
	if lang == "" || lang == "*" {
		return "", nil
	}
	if !languageTag().MatchString(lang) {
		return "", fault.New(fault.Invalid, "%q is not a language code such as en or pt-BR", excerpt(typed))
	}
	return lang, nil
}

func encodeMetadata(metadata profile.Metadata) (json.RawMessage, error) {
	encoded, err := json.Marshal(metadata)
	if len(encoded) > maxMetadataBytes {
		return nil, fault.New(fault.TooLarge, "an item's metadata may take up to 4 MiB")
	}
	return encoded, err
}
