package match_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/tagloom/tagloom/internal/lexicon"
	"github.com/tagloom/tagloom/thesaurus/internal/match"
	"github.com/tagloom/tagloom/thesaurus/internal/vocab"
)

// A retyping changes a label as a user might. It returns the label itself where it does not apply.
type retyping func(random *rand.Rand, label vocab.Label) string

var retypings = map[string]retyping{
	"case": func(random *rand.Rand, l vocab.Label) string {
		return []string{strings.ToLower(l.Text), strings.ToUpper(l.Text)}[random.IntN(2)]
	},
	"separator": func(random *rand.Rand, l vocab.Label) string {
		return strings.ReplaceAll(l.Text, " ", []string{"_", "-", "", "."}[random.IntN(4)])
	},
	"number": otherNumber,
	"typo":   oneTypo,
}

// otherNumber inflects the head noun by school grammar, and without the lexicon's rules.
func otherNumber(_ *rand.Rand, l vocab.Label) string {
	words := strings.Fields(strings.ToLower(l.Text))
	head, rules := 0, "ões>ão ais>al ens>em res>r as>a os>o es>e ão>ões al>ais em>ens r>res a>as o>os e>es"
	switch l.Lang {
	case "en":
		head, rules = len(words)-1, "ics>ics sis>sis us>us sses>ss ss>ss ies>y ches>ch s> gy>gies ry>ries ty>ties n>ns t>ts r>rs e>es m>ms"
	case "es":
		rules = "iones>ión dades>dad as>a os>o ión>iones dad>dades a>as o>os"
	case "pt", "":
	default:
		return l.Text
	}
	for rule := range strings.FieldsSeq(rules) {
		from, to, _ := strings.Cut(rule, ">")
		if start, fits := strings.CutSuffix(words[head], from); fits && len(start) > 2 && from != to {
			words[head] = start + to
			return strings.Join(words, " ")
		} else if fits {
			break
		}
	}
	return l.Text
}

func oneTypo(random *rand.Rand, l vocab.Label) string {
	text := []rune(l.Text)
	at := random.IntN(len(text))
	if at == len(text)-1 || !unicode.IsLetter(text[at]) || !unicode.IsLetter(text[at+1]) {
		return l.Text
	}
	other := 'a' + rune(random.IntN(26))
	switch random.IntN(4) {
	case 0:
		text = slices.Delete(text, at, at+1)
	case 1:
		text = slices.Insert(text, at, other)
	case 2:
		text[at] = other
	default:
		text[at], text[at+1] = text[at+1], text[at]
	}
	return string(text)
}

// TestRetypedLabelsFindTheirConcept counts a link or a first suggestion, to a concept that has
// the label: namesakes cannot be told apart.
func TestRetypedLabelsFindTheirConcept(t *testing.T) {
	const samples = 1000
	for _, name := range []string{
		"text/tbci-tematres.txt", "unesco-thesaurus.ttl", "acm-ccs2012.rdf", "coar-resource-types-3.2.nt",
		"dspace/cnpq.xml", "localidades-pt.rdf", "vbs-participacao-pt.ttl",
	} {
		file, err := os.Open(filepath.Join("../../../../shared/data/thesauri", name))
		if err != nil {
			t.Skip("../shared/data/thesauri is absent")
		}
		v, err := vocab.Read(file, vocab.Options{File: name})
		if file.Close(); err != nil {
			t.Fatal(err)
		}
		shelf := match.Shelf{match.NewIndex(name, v)}
		labels := map[string]bool{} // a retyping that spells another label is that label
		for _, c := range v.Concepts {
			for _, l := range c.Labels {
				labels[lexicon.Fold(l.Text)] = true
			}
		}
		for kind, retype := range retypings {
			if kind == "number" && name == "localidades-pt.rdf" {
				continue // the name of a place has no other number
			}
			random := rand.New(rand.NewPCG(1, 2))
			tried, found, linked := 0, 0, 0
			for tried < samples {
				c := v.Concepts[random.IntN(len(v.Concepts))]
				label := c.Labels[random.IntN(len(c.Labels))]
				typed := retype(random, label)
				if typed == label.Text || kind != "case" && labels[lexicon.Fold(typed)] || c.Role == vocab.Group {
					continue
				}
				tried++
				m, matched := shelf.First(typed)
				if matched && slices.ContainsFunc(v.Concepts[m.Concept].Labels, func(l vocab.Label) bool { return lexicon.Fold(l.Text) == lexicon.Fold(label.Text) }) {
					if found++; m.Stage.Links() {
						linked++
					}
				}
			}
			t.Logf("%s, %s: %.1f%% found, %.1f%% linked", name, kind, 100*float64(found)/samples, 100*float64(linked)/samples)
			if found*100 < 95*samples {
				t.Errorf("%s, %s: only %d of %d found", name, kind, found, samples)
			}
		}
	}
}
