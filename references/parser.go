// Package references structures bibliographic references. A Parser finds their types and fields,
// and a Service has readers check them and settles each field by agreement.
package references

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/references/internal/parser"
)

// maxLength bounds a reference, in characters. Papers with hundreds of authors still fit.
const maxLength = 10000

// typeField stands for the type wherever it is treated as one more field.
const typeField = "type"

// Parsed is a reference's type and fields.
type Parsed struct {
	Text string `json:"text"`
	Type string `json:"type"`
	// Confidence, from 0 to 1, estimates the chance that the type and all the fields are right.
	Confidence float64 `json:"confidence"`
	// Fields holds pieces of Text, without markers such as "In:" or "pp.".
	Fields map[string]string `json:"fields"`
	// Confidences holds the confidence of each field, and that of the type under "type".
	Confidences map[string]float64 `json:"confidences"`
}

// ParserOptions names the files that replace the built-in ones.
type ParserOptions struct {
	// ModelFile was written by Train.
	ModelFile string
	// TypesFile has the form of DefaultTypes.
	TypesFile string
}

// Parser reads references in ABNT, ISO 690, APA, Vancouver and similar styles. It is safe for
// concurrent use.
type Parser struct {
	model func() (*parser.Model, error)
	types []Type
}

// NewParser checks the files that the options name. The built-in model is unpacked at first use.
func NewParser(o ParserOptions) (*Parser, error) {
	p := &Parser{model: parser.Embedded}
	var err error
	if o.ModelFile != "" {
		p.model = sync.OnceValues(func() (*parser.Model, error) { return loadModel(o.ModelFile) })
		if _, err = p.model(); err != nil {
			return nil, err
		}
	}
	p.types, err = loadTypes(o.TypesFile)
	return p, err
}

func loadModel(path string) (*parser.Model, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	model, err := parser.Read(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return model, nil
}

func loadTypes(path string) ([]Type, error) {
	if path == "" {
		return readTypes(strings.NewReader(DefaultTypes), "")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return readTypes(file, path)
}

// Types returns the types that references can have.
func (p *Parser) Types() []Type { return slices.Clone(p.types) }

// typeOf returns the type with the id or, failing that, the generic one.
func (p *Parser) typeOf(id string) (_ Type, known bool) {
	if at := slices.IndexFunc(p.types, func(t Type) bool { return t.ID == id }); at >= 0 {
		return p.types[at], true
	}
	fallback, _ := p.typeOf(generic)
	return fallback, false
}

// Parse finds the type and the fields of one reference. It refuses a text of more than 10,000
// characters; any other text has a result, if only one without fields.
func (p *Parser) Parse(text string) (Parsed, error) {
	parsed, _, err := p.parse(text)
	return parsed, err
}

// ParseAll is Parse for up to 2,000 texts. It refuses them all if it must refuse one.
func (p *Parser) ParseAll(texts []string) ([]Parsed, error) {
	if len(texts) == 0 || len(texts) > maxPerItem {
		return nil, fault.New(fault.Invalid, "references must hold from 1 to %d texts", maxPerItem)
	}
	all := make([]Parsed, len(texts))
	for i, text := range texts {
		err := checkLength(text)
		if err != nil {
			return nil, fault.New(fault.Invalid, "reference %d: %v", i+1, err)
		}
		if all[i], err = p.Parse(text); err != nil {
			return nil, err
		}
	}
	return all, nil
}

func checkLength(text string) error {
	if length := utf8.RuneCountInString(text); length > maxLength {
		return fault.New(fault.Invalid, "a reference has up to %d characters, and this one has %d", maxLength, length)
	}
	return nil
}

func (p *Parser) parse(text string) (Parsed, []parser.Span, error) {
	if err := checkLength(text); err != nil {
		return Parsed{}, nil, err
	}
	model, err := p.model()
	if err != nil {
		return Parsed{}, nil, err
	}
	result := model.Parse(text)
	kind, chance := p.chooseType(model.Types, result)
	parsed := Parsed{Text: text, Type: kind.ID, Fields: map[string]string{}, Confidences: map[string]float64{typeField: round(chance)}}
	var spans []parser.Span
	for _, span := range result.Spans {
		if kind.allows(span.Field) {
			parsed.Fields[span.Field], parsed.Confidences[span.Field] = text[span.From:span.To], round(span.Confidence)
			spans = append(spans, span)
		}
	}
	parsed.Confidence = overall(parsed)
	return parsed, spans, nil
}

// chooseType weighs the model's chance of each type against the fields that the type would lose.
func (p *Parser) chooseType(ids []string, result parser.Result) (best Type, chance float64) {
	best, _ = p.typeOf(generic)
	var bestScore float64
	for i, own := range result.Chances {
		kind, _ := p.typeOf(ids[i])
		score := own
		for _, span := range result.Spans {
			if !kind.allows(span.Field) {
				score *= max(1-span.Confidence, lostField)
			}
		}
		if score > bestScore {
			best, bestScore, chance = kind, score, own
		}
	}
	return best, chance
}

// lostField is the least factor by which one disallowed field counts against a type, so that
// taking a field out of a type in the types file drops the field and keeps the type.
const lostField = 0.05

// overall is the confidence of the weakest part, lowered a little by each other doubt. A product
// would be too low, since neighbouring fields go wrong together.
func overall(p Parsed) float64 {
	if len(p.Fields) == 0 {
		return 0
	}
	weakest, product := 1.0, 1.0
	for _, field := range votedFields {
		if confidence, ok := p.Confidences[field]; ok {
			weakest, product = min(weakest, confidence), product*confidence
		}
	}
	return round(math.Sqrt(weakest * product))
}

// votedFields are all that can be right or wrong about a reference.
var votedFields = append([]string{typeField}, fieldNames...)

// round never gives 1, which is kept for a curator's word.
func round(x float64) float64 { return min(math.Round(x*1000)/1000, 0.999) }
