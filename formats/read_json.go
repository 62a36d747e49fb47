package formats

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"slices"
)

const (
	// maxValueBytes bounds one JSON value. An item with a million taggings fits.
	maxValueBytes = 512 << 20
	maxJSONDepth  = 100
)

// listKeys hold further entries, which are streamed rather than decoded with their parent.
var listKeys = []string{"first", "items", "rows", "annotations", "posts", "bookmarks", "children", "@graph"}

var twoJSONLines = regexp.MustCompile(`\A\s*\{.*\}\s*\n\{`)

// openJSON reads any JSON file or JSON Lines. Each entry's own fields say what kind it is.
func (r *Reader) openJSON(src io.Reader) error {
	text, head, err := peek(r.text(src))
	if r.format == "jsonl" || twoJSONLines.Match(head) {
		r.parse = func(emit emitter) error { return r.parseJSONLines(text, emit) }
		return err
	}
	r.parse = func(emit emitter) error {
		w := &jsonWalker{Reader: r, emit: emit, lines: &lineCounter{src: text}}
		w.decoder = json.NewDecoder(w.lines)
		return w.walk()
	}
	return err
}

// parseJSONLines loses only the line that is broken.
func (r *Reader) parseJSONLines(text io.Reader, emit emitter) error {
	lines := bufio.NewScanner(text)
	lines.Buffer(nil, maxValueBytes)
	number := 1
	for ; lines.Scan(); number++ {
		if line := bytes.TrimSpace(lines.Bytes()); len(line) > 0 {
			if err := r.emitJSON(line, number, nil, emit); err != nil {
				return err
			}
		}
	}
	return r.wrap(number, lines.Err())
}

// jsonWalker goes down through arrays and listKeys, and holds one entry at a time.
type jsonWalker struct {
	*Reader
	decoder *json.Decoder
	lines   *lineCounter
	emit    emitter
	folders []string
}

func (w *jsonWalker) walk() error {
	for {
		token, err := w.decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = w.value(token, 0)
		}
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			return w.errorf(w.brokenLine(), "the JSON is broken: %v", syntax)
		} else if err != nil {
			return w.wrap(w.line(), err)
		}
	}
}

func (w *jsonWalker) line() int { return w.lines.at(w.decoder.InputOffset()) }

// brokenLine finds the fault inside the value at which the decoder stopped.
func (w *jsonWalker) brokenLine() int {
	rest, _ := io.ReadAll(w.decoder.Buffered()) // in memory
	line := w.line()
	value := bytes.TrimLeft(rest, " \t\n")
	if syntax, ok := errors.AsType[*json.SyntaxError](json.NewDecoder(bytes.NewReader(value)).Decode(new(json.RawMessage))); ok {
		line += bytes.Count(rest[:len(rest)-len(value)+max(0, int(syntax.Offset)-1)], []byte("\n"))
	}
	return line
}

func (w *jsonWalker) value(opening json.Token, depth int) (err error) {
	switch {
	case depth > maxJSONDepth:
		return errors.New("the JSON is nested too deeply")
	case opening == json.Delim('{'):
		return w.object(depth)
	case opening != json.Delim('['):
		return nil
	}
	for err == nil && w.decoder.More() {
		err = w.element(depth + 1)
	}
	if err == nil {
		_, err = w.decoder.Token()
	}
	return err
}

func (w *jsonWalker) element(depth int) error {
	if w.format == "firefox" { // a folder holds the rest of the file
		return w.next(depth)
	}
	var raw json.RawMessage
	if err := w.decoder.Decode(&raw); err != nil {
		return err
	}
	return w.emitJSON(raw, w.line()-bytes.Count(raw, []byte("\n")), nil, w.emit)
}

func (w *jsonWalker) next(depth int) error {
	token, err := w.decoder.Token()
	if err != nil {
		return err
	}
	return w.value(token, depth)
}

// object streams the lists in an object, then reads what is left of it as an entry.
func (w *jsonWalker) object(depth int) error {
	line, fields, hasList := w.line(), map[string]json.RawMessage{}, false
	for w.decoder.More() {
		token, err := w.decoder.Token()
		key, _ := token.(string)
		switch {
		case err != nil:
		case slices.Contains(listKeys, key) && !namesItem(fields):
			err, hasList = w.list(fields, depth), true
		default:
			var raw json.RawMessage
			err = w.decoder.Decode(&raw)
			fields[key] = raw
		}
		if err != nil {
			return err
		}
	}
	if _, err := w.decoder.Token(); err != nil {
		return err
	}
	if !namesItem(fields) && (hasList || w.format == "firefox") {
		return nil // a page, a collection or a folder
	}
	rest, err := json.Marshal(fields)
	if err != nil {
		return err
	}
	return w.emitJSON(rest, line, w.folders, w.emit)
}

func (w *jsonWalker) list(parent map[string]json.RawMessage, depth int) error {
	var title string
	if outer := w.folders; parent["root"] == nil && w.format == "firefox" && json.Unmarshal(parent["title"], &title) == nil {
		w.folders = append(slices.Clip(outer), title)
		defer func() { w.folders = outer }()
	}
	return w.next(depth + 1)
}

func namesItem(fields map[string]json.RawMessage) bool {
	return slices.ContainsFunc([]string{"item", "uri", "url", "href", "target"}, func(key string) bool { return fields[key] != nil })
}
