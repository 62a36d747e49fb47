package references

import (
	"bytes"
	_ "embed" // for the built-in types
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/references/internal/parser"
)

// DefaultTypes is the built-in types file, in JSON.
//
//go:embed types.json
var DefaultTypes string

// generic is the type of a reference that no other type fits.
const generic = "generic"

// Type is a kind of reference, with the fields that it allows.
type Type struct {
	ID string `json:"id"`
	// Labels holds the type's name by language.
	Labels map[string]string `json:"labels"`
	Fields []string          `json:"fields"`
	// The type's names in the export formats. Each format has a catch-all for an empty one.
	CSL    string `json:"csl,omitempty"`
	BibTeX string `json:"bibtex,omitempty"`
	RIS    string `json:"ris,omitempty"`
}

func (t Type) allows(field string) bool { return slices.Contains(t.Fields, field) }

// fieldNames lists every field, in the order of display.
var fieldNames = parser.Fields[1:]

var typeName = regexp.MustCompile(`^[A-Za-z0-9_-]*$`)

func readTypes(r io.Reader, name string) ([]Type, error) {
	content, err := io.ReadAll(textio.NewText(r, name, ""))
	if err != nil {
		return nil, err
	}
	var file struct {
		Types []Type `json:"types"`
	}
	decoder := json.NewDecoder(bytes.NewReader(content))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&file); err != nil {
		line := 0
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			line = 1 + bytes.Count(content[:syntax.Offset], []byte("\n"))
		}
		return nil, textio.Errorf(name, line, "not a types file (`tagloom references types` prints one): %v", err)
	}
	seen := map[string]bool{}
	for _, t := range file.Types {
		if t.ID == "" || seen[t.ID] || !typeName.MatchString(t.ID+t.CSL+t.BibTeX+t.RIS) {
			return nil, textio.Errorf(name, 0, "type %q needs an id of its own; id, csl, bibtex and ris take only letters, digits, - and _", t.ID)
		}
		seen[t.ID] = true
		if len(t.Fields) == 0 {
			return nil, textio.Errorf(name, 0, "type %q allows no field", t.ID)
		}
		for i, field := range t.Fields {
			if !slices.Contains(fieldNames, field) || slices.Contains(t.Fields[:i], field) {
				return nil, textio.Errorf(name, 0, "type %q has the unknown or repeated field %q; the fields are %s", t.ID, field, strings.Join(fieldNames, ", "))
			}
		}
	}
	if !seen[generic] {
		return nil, textio.Errorf(name, 0, "the type %q is missing; it takes the references that no other type fits", generic)
	}
	return file.Types, nil
}
