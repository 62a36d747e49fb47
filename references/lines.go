package references

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/tagloom/tagloom/internal/fault"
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

// refusedLine keeps the output in step with the input.
type refusedLine struct {
	Parsed
	Error string `json:"error"`
}

// ParseLines reads one reference a line and writes one JSON object a line. A line that is refused
// gets an object without fields, whose "error" says why.
func (p *Parser) ParseLines(w io.Writer, r io.Reader, o LineOptions) error {
	text := textio.NewText(r, o.Name, o.Encoding)
	in, out := bufio.NewReader(text), bufio.NewWriter(w)
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	warn := o.Warn
	if warn == nil {
		warn = func(string) {}
	}
	for number := 1; ; number++ {
		line, err := textio.ReadLine(in)
		if errors.Is(err, io.EOF) {
			break
		}
		var parsed Parsed
		if err == nil {
			parsed, err = p.Parse(line)
		}
		if errors.Is(err, textio.ErrLongLine) || fault.Is(err, fault.Invalid) {
			warn(textio.Errorf(o.Name, number, "%v", err).Error())
			empty := Parsed{Text: line, Type: generic, Fields: map[string]string{}, Confidences: map[string]float64{}}
			err = encoder.Encode(refusedLine{empty, err.Error()})
		} else if err == nil {
			err = encoder.Encode(parsed)
		}
		if err != nil {
			return errors.Join(err, out.Flush())
		}
	}
	if note := text.Note(); note != "" {
		warn(fmt.Sprintf("%s: %s", o.Name, note))
	}
	return out.Flush()
}
