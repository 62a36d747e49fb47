package formats

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/tagloom/tagloom/internal/textio"
)

// maxEntryBytes bounds one entry of a RIS or BibTeX file.
const maxEntryBytes = 4 << 20

var risLine = regexp.MustCompile(`^([A-Z][A-Z0-9])\s{1,2}[-–](?:\s|$)`)

// pasted undoes what copying from a web page, or joining files, leaves in a line.
var pasted = strings.NewReplacer("\u00a0", " ", "\uFEFF", "")

var risFields = map[string]string{
	"TI": "dc:title", "T1": "dc:title", "AU": "dc:creator", "A1": "dc:creator", "ED": "dc:contributor", "A2": "dc:contributor",
	"PB": "dc:publisher", "AB": "dc:description", "N2": "dc:description", "LA": "dc:language",
	"T2": "dc:source", "JO": "dc:source", "JF": "dc:source", "DO": "dc:identifier", "UR": "dc:identifier",
}

var risTypes = map[string]string{
	"JOUR": "article", "EJOUR": "article", "BOOK": "book", "CHAP": "bookPart", "CONF": "conferenceObject",
	"CPAPER": "conferenceObject", "THES": "thesis", "RPRT": "report", "DATA": "dataset",
}

// risField is a tagged line with those that continue it.
type risField struct {
	tag   string
	lines []string
}

func (r *Reader) openRIS(src io.Reader) error {
	lines := bufio.NewReaderSize(r.text(src), bufferSize)
	r.parse = func(emit emitter) error { return r.parseRIS(lines, emit) }
	return nil
}

func (r *Reader) parseRIS(lines *bufio.Reader, emit emitter) error {
	var fields []risField
	for number, start, size := 1, 0, 0; ; number++ {
		line, err := textio.ReadLine(lines)
		if errors.Is(err, io.EOF) && fields == nil {
			return nil
		} else if errors.Is(err, io.EOF) {
			return emit.one(problem(start, `the entry has no closing "ER  -" line; the file may have been cut short`))
		} else if err != nil {
			return r.wrap(number, err)
		}
		line, tag := strings.TrimSpace(pasted.Replace(line)), ""
		if m := risLine.FindStringSubmatch(line); m != nil {
			tag, line = m[1], strings.TrimSpace(line[len(m[0]):])
		}
		if size += len(line) + 1; size > maxEntryBytes && fields != nil {
			return r.errorf(start, "the entry is longer than 4 MiB")
		}
		if fields != nil && (tag == "ER" || tag == "TY") {
			if err := r.emitReference(r.risReference(start, fields), emit); err != nil {
				return err
			}
			fields = nil
		}
		if fields == nil {
			start, size = number, 0
		}
		if tag != "" && tag != "ER" {
			fields = append(fields, risField{tag, []string{line}})
		} else if last := len(fields) - 1; last >= 0 && line != "" {
			fields[last].lines = append(fields[last].lines, line)
		}
	}
}

var yearPattern = regexp.MustCompile(`\b\d{4}\b`)

func (r *Reader) risReference(line int, fields []risField) reference {
	ref, year := reference{line: line}, ""
	for _, f := range fields {
		switch f.tag {
		case "TY":
			ref.add("dc:type", risTypes[f.lines[0]])
		case "KW":
			for _, keywords := range f.lines { // EndNote tags only the first line
				ref.tags = append(ref.tags, splitTags(keywords, r.options.separator(";"))...)
			}
		case "PY", "Y1", "DA":
			year = cmp.Or(year, yearPattern.FindString(f.lines[0]))
		case "UR":
			ref.add("dc:identifier", f.lines...)
		default:
			if field := risFields[f.tag]; field != "" {
				ref.add(field, strings.Join(f.lines, " "))
			}
		}
	}
	ref.add("dc:date", year)
	return ref
}
