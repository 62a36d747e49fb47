package formats

import (
	"cmp"
	"io"
	"strings"

	"github.com/tagloom/tagloom/internal/bibtex"
)

var bibtexTypes = map[string]string{
	"article": "article", "book": "book", "inbook": "bookPart", "incollection": "bookPart", "inproceedings": "conferenceObject",
	"conference": "conferenceObject", "phdthesis": "doctoralThesis", "mastersthesis": "masterThesis", "thesis": "thesis", "techreport": "report",
}

// bibtexFile holds the first entries back, to see whether their keywords are parted by spaces.
type bibtexFile struct {
	*Reader
	held            []bibtex.Entry
	decided, spaced bool
}

func (r *Reader) openBibTeX(src io.Reader) error {
	file, text := &bibtexFile{Reader: r}, r.text(src)
	r.parse = func(emit emitter) error {
		for entry, err := range bibtex.Entries(text) {
			if err != nil {
				return cmp.Or(file.release(emit), r.wrap(entry.Line, err))
			}
			if file.held = append(file.held, entry); file.decided || len(file.held) == sampleRows {
				if err := file.release(emit); err != nil {
					return err
				}
			}
		}
		return file.release(emit)
	}
	return nil
}

func (f *bibtexFile) release(emit emitter) (err error) {
	if !f.decided {
		f.decide()
	}
	for _, entry := range f.held {
		if entry.Problem != "" {
			err = emit.one(problem(entry.Line, "%s", entry.Problem))
		} else {
			err = f.emitReference(f.reference(entry), emit)
		}
		if err != nil {
			return err
		}
	}
	f.held = f.held[:0]
	return nil
}

func keywordLists(entry bibtex.Entry) []string {
	var lists []string
	for _, name := range []string{"keywords", "keyword", "tags", "mendeley-tags"} {
		if list := bibtex.Plain(entry.Fields[name]); list != "" {
			lists = append(lists, list)
		}
	}
	return lists
}

// decide tells BibSonomy's lists, which spaces part, from everyone else's.
func (f *bibtexFile) decide() {
	spaced, marked, doubtful := 0, 0, false
	for _, entry := range f.held {
		for _, list := range keywordLists(entry) {
			switch words := strings.Count(list, " ") + 1; {
			case strings.ContainsAny(list, ",;"):
				marked++
			case words > 2 || strings.Contains(entry.Fields["biburl"], "bibsonomy"):
				spaced++
			case words == 2:
				doubtful = true
			}
		}
	}
	switch f.decided, f.spaced = true, spaced > marked; {
	case f.options.TagSeparator != "":
	case f.spaced:
		f.note(`keywords were split at spaces, as BibSonomy writes them; --tag-separator "," changes that`)
	case doubtful && marked == 0:
		f.note("keywords were not split at spaces; --tag-separator space changes that")
	}
}

func (f *bibtexFile) split(list string) []string {
	if f.options.TagSeparator != "" {
		return splitTags(list, f.options.separator(""))
	}
	separator := ","
	if strings.Contains(list, ";") {
		separator = ";"
	}
	parts := splitTags(list, separator)
	if !f.spaced {
		return parts
	}
	// Even there, some entries were pasted in with phrases between commas.
	var tags []string
	for _, part := range parts {
		if words := strings.Fields(part); len(parts) == 1 || len(words) > 4 || strings.ContainsAny(part, "_:") {
			tags = append(tags, words...)
		} else {
			tags = append(tags, part)
		}
	}
	return tags
}

// verbatim cleans a DOI or URL, in which "~" is no space.
var verbatim = strings.NewReplacer(`\url`, "", `\`, "", "{", "", "}", "", " ", "", "\n", "")

func (f *bibtexFile) reference(entry bibtex.Entry) reference {
	plain := func(name string) string { return bibtex.Plain(entry.Fields[name]) }
	ref := reference{line: entry.Line, user: plain("owner"), added: cmp.Or(plain("added-at"), plain("date-added"), plain("posted-at"))}
	ref.add("dc:title", plain("title"))
	ref.add("dc:creator", bibtex.Names(entry.Fields["author"])...)
	ref.add("dc:contributor", bibtex.Names(entry.Fields["editor"])...)
	ref.add("dc:date", cmp.Or(plain("year"), plain("date")))
	ref.add("dc:publisher", cmp.Or(plain("publisher"), plain("school"), plain("institution")))
	ref.add("dc:source", cmp.Or(plain("journal"), plain("journaltitle"), plain("booktitle")))
	ref.add("dc:description", plain("abstract"))
	ref.add("dc:language", plain("language"))
	ref.add("dc:type", bibtexTypes[entry.Type])
	ref.add("dc:identifier", verbatim.Replace(entry.Fields["doi"]))
	for _, url := range strings.Fields(entry.Fields["url"]) {
		ref.add("dc:identifier", verbatim.Replace(url))
	}
	for _, list := range keywordLists(entry) {
		ref.tags = append(ref.tags, f.split(list)...)
	}
	return ref
}
