package training

import (
	"embed"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/references/internal/grammar"
	"github.com/tagloom/tagloom/references/internal/parser"
)

//go:embed styles/*.txt
var styleFiles embed.FS

// styles returns the templates, with the word lists as "list_NAME".
func styles() grammar.Rules {
	rules := grammar.Read(styleFiles)
	for name, entries := range parser.Lexicon() {
		rules["list_"+name] = entries
	}
	return rules
}

// makeUp writes references in the styles of the templates, filled from the examples' fields.
func makeUp(examples []parser.Example, count int) []parser.Example {
	rules := styles()
	harvest(rules, examples)
	random := rand.New(rand.NewPCG(1, 0))
	madeUp := make([]parser.Example, count)
	for i := range madeUp {
		madeUp[i] = labelled(rules.Write("reference", random))
	}
	return madeUp
}

// labelled reads the labels off the rules' names: "author" and "author_apa" write an author, and
// "type_web_page" a web page.
func labelled(text string, uses []grammar.Use) parser.Example {
	tokens := parser.Tokens(text)
	example := parser.Example{Text: text, Tokens: tokens, Labels: make([]int, len(tokens)), Weight: madeUpWeight}
	for _, use := range uses {
		prefix, rest, _ := strings.Cut(use.Rule, "_")
		if prefix == "type" {
			example.Type = strings.ReplaceAll(rest, "_", "-")
		}
		if label := slices.Index(parser.Fields, prefix); label > 0 {
			for i, token := range tokens {
				if use.From <= token.From && token.From < use.To {
					example.Labels[i] = label
				}
			}
		}
	}
	for i, token := range tokens {
		if link := token.Link(); link != parser.Outside {
			example.Labels[i] = link
		}
	}
	return example
}

var (
	surname  = regexp.MustCompile(`\p{Lu}\p{Ll}{2,}(?:-\p{Lu}\p{Ll}+)?`)
	lastWord = regexp.MustCompile(`\b[a-z]{4,}$`)
	// damaged finds the marks of text taken from a PDF, and the signs that a template would expand.
	damaged = regexp.MustCompile(`[${}|]| [.,]|\p{Ll}{3}\p{Lu}| -\S`)
	iberian = regexp.MustCompile(`(?i)[ãõçáíóúñ]| (?:de|da|do|em|na|para|y|la) `)
)

// harvest adds the examples' distinct values to the rules named "seen_...".
func harvest(rules grammar.Rules, examples []parser.Example) {
	seen := map[[2]string]bool{}
	add := func(rule, value string) {
		if key := [2]string{rule, value}; value != "" && !seen[key] && !damaged.MatchString(value) {
			seen[key] = true
			rules["seen_"+rule] = append(rules["seen_"+rule], value)
		}
	}
	for _, example := range examples {
		for label, value := range values(example) {
			language := "_en"
			if iberian.MatchString(value) {
				language = "_pt"
			}
			switch {
			case value == "":
			case label == parser.Author && example.Type == journalArticle:
				for _, name := range surname.FindAllString(value, -1) {
					add("surname", name)
				}
			case label == parser.Title && example.Type == book, label == parser.Container && example.Type == chapter:
				add("book"+language, value)
			case label == parser.Title && len(value) > 15:
				add("title"+language, value)
				if language == "_en" {
					add("headline", titleCase(value))
					add("word", lastWord.FindString(value))
				}
			case label == parser.Container && example.Type == journalArticle:
				add("journal"+language, value)
			case label == parser.Container && example.Type == proceedings:
				add("event"+language, value)
			case label == parser.Publisher, label == parser.Place:
				add(parser.Fields[label], value)
			}
		}
	}
}

// values returns the text of the first span of each label.
func values(example parser.Example) []string {
	found := make([]string, len(parser.Fields))
	for from, to := 0, 0; from < len(example.Labels); from = to {
		label := example.Labels[from]
		for to < len(example.Labels) && example.Labels[to] == label {
			to++
		}
		if found[label] == "" {
			found[label] = example.Text[example.Tokens[from].From:example.Tokens[to-1].To]
		}
		if strings.Count(found[label], "(") > strings.Count(found[label], ")") {
			found[label] += ")"
		}
	}
	return found
}

var minorWords = strings.Fields("a an and as at by for from in of on or the to with")

func titleCase(title string) string {
	words := strings.Fields(title)
	for i, word := range words {
		if !slices.Contains(minorWords, word) && word[0] >= 'a' && word[0] <= 'z' {
			words[i] = strings.ToUpper(word[:1]) + word[1:]
		}
	}
	return strings.Join(words, " ")
}
