package training

import (
	"slices"
	"strings"

	"github.com/tagloom/tagloom/references/internal/parser"
)

// complete adds, by rule, the labels that public corpora leave out, and takes markers out of
// their fields. Without it they would teach that a month or a university is no field.
func (a *alignment) complete(kind string) {
	a.dropMarkers()
	for i := range a.tokens {
		if kind == academicWork && a.labels[i] == parser.Publisher {
			a.labels[i] = parser.Institution
		}
	}
	a.addBody()
	a.addMonths()
	if !a.has(parser.Edition) {
		a.addEdition()
	}
	if !a.has(parser.Institution) && !a.has(parser.Container) {
		a.addInstitution()
	}
	if kind == academicWork && !a.has(parser.Course) {
		a.addCourse()
	}
}

func (a *alignment) has(label int) bool { return slices.Contains(a.labels, label) }

func (a *alignment) dropMarkers() {
	for i, token := range a.tokens {
		// "300 p." is the size of a book, not the pages that are cited.
		if a.labels[i] == parser.Pages && a.label(i+1) != parser.Pages && a.label(i-1) == parser.Pages && a.label(i-2) != parser.Pages && token.In("pages") {
			a.set(i-1, i+1, parser.Outside)
		}
		medium := token.Word == "internet" && strings.HasSuffix(token.Gap(), "[")
		if a.label(i+1) != a.labels[i] && (medium || a.labels[i] == parser.Edition && token.In("edition")) {
			a.labels[i] = parser.Outside
		}
	}
}

// addBody labels the organisation that opens a reference as its author, which GROBID does not.
func (a *alignment) addBody() {
	to := slices.IndexFunc(a.labels, func(label int) bool { return label != parser.Outside })
	from := slices.IndexFunc(a.tokens, func(t parser.Token) bool { return !t.IsNumber() })
	if a.has(parser.Author) || !a.has(parser.Title) || from < 0 || from >= to || !a.delimited(to) || a.labels[to] != parser.Title && a.labels[to] != parser.Year {
		return
	}
	if !slices.ContainsFunc(a.tokens[from:to], parser.Token.IsNumber) && !a.in(from, "and", "in") {
		a.set(from, to, parser.Author)
	}
}

func (a *alignment) addMonths() {
	for i, token := range a.tokens {
		near := a.labels[max(0, i-3):min(len(a.labels), i+4)]
		if a.labels[i] == parser.Outside && token.In("month") && !a.accessed(i) && slices.Contains(near, parser.Year) {
			a.labels[i] = parser.Month
		}
	}
}

var (
	ordinalEndings = []string{"st", "nd", "rd", "th", "a", "e"}
	ordinals       = []string{"first", "second", "third", "fourth", "fifth", "sixth"}
)

func (a *alignment) addEdition() {
	for i := 1; i < len(a.tokens); i++ {
		from := i - 1
		if from > 0 && slices.Contains(ordinalEndings, a.tokens[from].Word) {
			from--
		}
		counted := a.tokens[from].IsNumber() && len(a.tokens[from].Word) <= 2 || slices.Contains(ordinals, a.tokens[from].Word)
		if a.in(i, "edition") && counted && slices.Max(a.labels[from:i+1]) == parser.Outside {
			a.set(from, i, parser.Edition)
			return
		}
	}
}

// clause returns the free tokens around token i that no punctuation parts from it.
func (a *alignment) clause(i int) (from, to int) {
	joined := func(at int) bool {
		return !a.delimited(at) || at > 0 && at < len(a.tokens) && slices.Contains([]string{"univ", "dept"}, a.tokens[at-1].Word) && a.tokens[at].Gap() == "."
	}
	free := func(at int) bool {
		return a.labels[at] == parser.Outside && !a.in(at, "thesis", "report") && !a.tokens[at].IsNumber()
	}
	for from = i; joined(from) && free(from-1); from-- {
	}
	for to = i + 1; joined(to) && free(to); to++ {
	}
	return from, to
}

func (a *alignment) addInstitution() {
	for i := range a.tokens {
		if a.labels[i] == parser.Outside && a.in(i, "school") && slices.Contains(a.labels[:i], parser.Title) {
			from, to := a.clause(i)
			a.set(from, to, parser.Institution)
		}
	}
}

// addCourse labels the subject in "Tese (Doutorado em Educação)".
func (a *alignment) addCourse() {
	for i := 2; i < len(a.tokens); i++ {
		if a.labels[i] == parser.Outside && a.in(i-2, "thesis") && a.in(i-1, "in") {
			_, to := a.clause(i)
			a.set(i, to, parser.Course)
			return
		}
	}
}

// The built-in types.
const (
	journalArticle = "journal-article"
	book           = "book"
	chapter        = "chapter"
	proceedings    = "proceedings"
	newspaper      = "newspaper"
	legalCase      = "legal-case"
	report         = "report"
	academicWork   = "academic-work"
	handout        = "handout"
	webPage        = "web-page"
	workingPaper   = "working-paper"
	generic        = "generic"
)

// jatsTypes maps the publication types of SciELO's markup to ours.
var jatsTypes = map[string]string{
	"journal": journalArticle, "webpage": webPage, "thesis": academicWork, "confproc": proceedings,
	"legal-doc": legalCase, "other": "", "software": generic, "database": webPage, "data": "",
}

// cued reports whether a token with the label is in the word list.
func (a *alignment) cued(label int, list string) bool {
	for i := range a.tokens {
		if a.labels[i] == label && a.in(i, list) {
			return true
		}
	}
	return false
}

// kind returns the type of a corpus record: its own, made finer, or else one that its fields leave
// no doubt about.
func (a *alignment) kind(given string) string {
	if ours, ok := jatsTypes[given]; ok {
		given = ours
	}
	within := a.has(parser.Container)
	switch {
	case given == book && within && (a.has(parser.Editor) || a.cued(parser.Outside, "in")):
		return chapter
	case given == book && (within || !a.has(parser.Publisher)), given == journalArticle && !a.has(parser.Volume) && !a.has(parser.Pages):
		return "" // SciELO files newspapers and much else under these two
	case given != "":
		return given
	case a.cued(parser.Outside, "thesis"):
		return academicWork
	case within && a.has(parser.Volume) && !a.has(parser.Publisher) && !a.has(parser.Editor) && !a.cued(parser.Outside, "in"):
		return journalArticle
	case a.cued(parser.Container, "event"):
		return proceedings
	case within && a.has(parser.Editor):
		return chapter
	case within:
		return ""
	case a.cued(parser.Outside, "report"):
		return report
	case a.cued(parser.Outside, "working"):
		return workingPaper
	case a.has(parser.Title) && a.has(parser.Author) && a.has(parser.Publisher) && !a.has(parser.URL):
		return book
	}
	return ""
}
