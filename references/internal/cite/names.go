package cite

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/tagloom/tagloom/references/internal/parser"
)

// name is a person's, or else the Literal one of an organisation.
type name struct {
	Family  string `json:"family,omitempty"`
	Given   string `json:"given,omitempty"`
	Suffix  string `json:"suffix,omitempty"`
	Literal string `json:"literal,omitempty"`
}

var (
	andOthers   = regexp.MustCompile(`(?i)[,;& ]+(et\.? al(ii)?|and others|e outros|y otros|e cols?)\.?$`)
	conjunction = regexp.MustCompile(`,? (?:and|e|y|et|und) |,? ?& ?|, (?:…|\. ?\. ?\.) ?`)
	// The Unicode classes are slow to compile, which start-up must not pay for.
	initials  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:\p{Lu}\p{M}?\.?-?){1,4}$`) })
	suffix    = regexp.MustCompile(`^(?:Jr|Sr|II|III|2nd|3rd)\.?$`)
	particles = strings.Fields("van von der den de da do das dos del della di du la le ter")
	// generations are part of a Brazilian family name.
	generations = strings.Fields("filho júnior junior neto sobrinho")
)

// namesOf parts a list of authors or editors, and reports whether it ends in "et al.".
func namesOf(list string) (names []name, others bool) {
	whole := oneLine(list)
	list = andOthers.ReplaceAllString(whole, "")
	for part := range strings.SplitSeq(list, ";") {
		if part = strings.TrimSpace(part); isBody(part) {
			names = append(names, name{Literal: part})
			continue
		}
		for _, group := range conjunction.Split(" "+part, -1) {
			names = append(names, commaNames(group)...)
		}
	}
	return names, list != whole
}

func isBody(text string) bool {
	return slices.ContainsFunc(parser.Tokens(text), func(t parser.Token) bool { return len(t.Word) > 4 && t.In("body", "school") }) &&
		!slices.ContainsFunc(strings.Split(text, ",")[1:], hasInitials)
}

func hasInitials(piece string) bool {
	return slices.ContainsFunc(strings.Fields(piece), initials().MatchString)
}

func isParticle(word string) bool { return slices.Contains(particles, strings.ToLower(word)) }

func onlyInitials(piece string) bool {
	return hasInitials(piece) && !slices.ContainsFunc(strings.Fields(piece), func(word string) bool {
		return !initials().MatchString(word) && !isParticle(word)
	})
}

// commaNames reads names in which a comma parts either two people or the halves of one name.
func commaNames(group string) (names []name) {
	var pieces []string
	for piece := range strings.SplitSeq(group, ",") {
		if piece = strings.TrimSpace(piece); piece != "" {
			pieces = append(pieces, piece)
		}
	}
	for i := 0; i < len(pieces); i++ {
		switch {
		case suffix.MatchString(pieces[i]) && len(names) > 0 && names[len(names)-1].Family != "":
			names[len(names)-1].Suffix = pieces[i]
		case i+1 < len(pieces) && inverted(pieces[i], pieces[i+1]):
			names = append(names, name{Family: pieces[i], Given: pieces[i+1]})
			i++
		case isBody(pieces[i]):
			names = append(names, name{Literal: pieces[i]})
		default:
			names = append(names, directName(strings.Fields(pieces[i])))
		}
	}
	return names
}

// inverted reports whether two pieces are "Family, Given".
func inverted(family, given string) bool {
	words := slices.DeleteFunc(strings.Fields(family), isParticle)
	if suffix.MatchString(given) || len(words) > 1 && initials().MatchString(words[len(words)-1]) && !onlyInitials(given) && family != strings.ToUpper(family) {
		return false
	}
	inCapitals := family == strings.ToUpper(family) && given != strings.ToUpper(given)
	return len(words) == 1 || onlyInitials(given) || inCapitals || !strings.Contains(given, " ")
}

// directName reads "Smith AB", "A. B. Smith" and "Ana da Silva".
func directName(words []string) name {
	var n name
	if last := len(words) - 1; last > 1 && suffix.MatchString(words[last]) {
		n.Suffix, words = words[last], words[:last]
	}
	if len(words) == 1 {
		return name{Literal: words[0]}
	}
	cut := len(words)
	for cut > 1 && initials().MatchString(words[cut-1]) {
		cut--
	}
	if cut < len(words) && !strings.HasSuffix(words[0], ".") {
		n.Family, n.Given = strings.Join(words[:cut], " "), strings.Join(words[cut:], " ")
		return n
	}
	cut = len(words) - 1
	if cut > 1 && slices.Contains(generations, strings.ToLower(words[cut])) {
		cut--
	}
	for cut > 1 && isParticle(words[cut-1]) {
		cut--
	}
	n.Given, n.Family = strings.Join(words[:cut], " "), strings.Join(words[cut:], " ")
	return n
}

var bareInitials = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\p{Lu}{1,3}$`) })

// given spells Vancouver's "AB" as "A. B.", which other programs would take for one name.
func (n name) given() string {
	if !bareInitials().MatchString(n.Given) || n.Family == strings.ToUpper(n.Family) && len(n.Given) > 2 {
		return n.Given
	}
	return strings.Join(strings.Split(n.Given, ""), ". ") + "."
}
