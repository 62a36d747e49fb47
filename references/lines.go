package references

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"strings"

	"github.com/tagloom/tagloom/internal/textio"
)

// LineOptions describes a file of references.
type LineOptions struct {
	// Name is what messages call the file.
	Name string
	// Encoding is found from the file if it is empty.
	Encoding string
	// Warn, if set, is told of each refused line and of a guessed encoding.
	Warn func(message string)
}

func (o LineOptions) warn(line int, message any) {
	if o.Warn != nil {
		o.Warn(textio.Errorf(o.Name, line, "%v", message).Error())
	}
}

// eachLine visits a file's lines. One that is too long to hold comes empty, with its refusal.
func eachLine(r io.Reader, o LineOptions, visit func(number int, line string, refusal error) error) error {
	text := textio.NewText(r, o.Name, o.Encoding)
	in := bufio.NewReader(text)
	for number := 1; ; number++ {
		line, err := textio.ReadLine(in)
		if errors.Is(err, io.EOF) {
			if note := text.Note(); note != "" {
				o.warn(0, note)
			}
			return nil
		}
		if err == nil || errors.Is(err, textio.ErrLongLine) {
			err = visit(number, line, err)
		}
		if err != nil {
			return err
		}
	}
}

// refusedLine keeps the output in step with the input.
type refusedLine struct {
	Parsed
	Error string `json:"error"`
}

// ParseLines reads one reference a line and writes one JSON object a line. A line that is refused
// gets an object without fields, whose "error" says why.
func (p *Parser) ParseLines(ctx context.Context, w io.Writer, r io.Reader, o LineOptions) error {
	out := bufio.NewWriter(w)
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	err := eachLine(r, o, func(number int, line string, refusal error) error {
		if refusal = cmp.Or(refusal, checkLength(line)); refusal != nil {
			o.warn(number, refusal)
			empty := Parsed{Text: line, Type: generic, Fields: map[string]string{}, Confidences: map[string]float64{}}
			return encoder.Encode(refusedLine{empty, refusal.Error()})
		}
		parsed, err := p.Parse(line)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		return encoder.Encode(parsed)
	})
	return cmp.Or(err, out.Flush())
}

// ReadLines adds the lines of a file that are not blank.
func (b *Bibliography) ReadLines(r io.Reader, o LineOptions) error {
	return eachLine(r, o, func(number int, line string, refusal error) error {
		if refusal = cmp.Or(refusal, checkLength(line)); refusal != nil {
			return textio.Errorf(o.Name, number, "%v", refusal)
		}
		if strings.TrimSpace(line) != "" {
			b.References = append(b.References, line)
		}
		return nil
	})
}
