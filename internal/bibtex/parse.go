package bibtex

import (
	"errors"
	"fmt"
	"maps"
	"strings"
)

// maxMacroBytes stops @string definitions that double one another.
const maxMacroBytes = 4 << 10

type parser struct {
	rest   string
	macros map[string]string
}

var errUnclosed = errors.New("a brace or quote in this entry is not closed")

func (p *parser) entry(e *Entry, closer byte) error {
	if e.Type != "string" {
		end := strings.IndexAny(p.rest, ",="+string(closer))
		if end < 0 {
			return errUnclosed
		}
		if p.rest[end] != '=' { // an entry may lack its key
			p.rest = p.rest[end:]
		}
	}
	e.Fields = map[string]string{}
	for size := 0; ; {
		for p.take(',') {
		}
		if p.take(closer) {
			break
		}
		name := strings.ToLower(p.word())
		if p.rest == "" {
			return errUnclosed
		}
		if name == "" || !p.take('=') {
			return fmt.Errorf("a field of the form name = {value} was expected at %.30q", name+p.rest)
		}
		value, err := p.value()
		if size += len(value); err == nil && (size > maxEntryBytes || e.Type == "string" && size > maxMacroBytes) {
			err = errors.New("the entry is too long")
		}
		if err != nil {
			return fmt.Errorf("%.40s: %w", name, err)
		}
		if earlier := e.Fields[name]; earlier == "" {
			e.Fields[name] = value
		} else if strings.HasPrefix(name, "keyword") && len(earlier) < maxMacroBytes { // Web of Science repeats the field
			e.Fields[name] = earlier + ", " + value
		}
	}
	if e.Type == "string" {
		maps.Copy(p.macros, e.Fields)
	}
	return nil
}

func (p *parser) skipSpace() {
	for p.rest = strings.TrimLeft(p.rest, " \t\n"); strings.HasPrefix(p.rest, "%"); p.rest = strings.TrimLeft(p.rest, " \t\n") {
		_, p.rest, _ = strings.Cut(p.rest, "\n")
	}
}

func (p *parser) take(c byte) bool {
	if p.skipSpace(); p.rest == "" || p.rest[0] != c {
		return false
	}
	p.rest = p.rest[1:]
	return true
}

func (p *parser) word() string {
	p.skipSpace()
	end := strings.IndexAny(p.rest, " \t\n=,{}()\"#")
	if end < 0 {
		end = len(p.rest)
	}
	word := p.rest[:end]
	p.rest = p.rest[end:]
	return word
}

// value reads quoted parts, numbers and macros, joined by "#".
func (p *parser) value() (string, error) {
	var value strings.Builder
	for more := true; more && value.Len() <= maxEntryBytes; more = p.take('#') {
		var part string
		var err error
		switch {
		case p.take('{'):
			part, err = p.until('}')
		case p.take('"'):
			part, err = p.until('"')
		default:
			if part = p.word(); p.macros[strings.ToLower(part)] != "" {
				part = p.macros[strings.ToLower(part)]
			}
		}
		if err != nil {
			return "", err
		}
		value.WriteString(part)
	}
	return value.String(), nil
}

func (p *parser) until(closer byte) (string, error) {
	for i, depth := 0, 0; i < len(p.rest); i++ {
		switch c := p.rest[i]; {
		case c == closer && depth == 0:
			text := p.rest[:i]
			p.rest = p.rest[i+1:]
			return text, nil
		case c == '\\' && strings.HasPrefix(p.rest[i+1:], `"`): // BibTeX itself counts \{ as a brace
			i++
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
	}
	return "", errUnclosed
}
