package web

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/web/internal/i18n"
)

const quoted = `("(?:[^"\\]|\\.)*")`

var templateCall = regexp.MustCompile(`[{(-]\s*(?:t ` + quoted + `|n [^"]+` + quoted + ` ` + quoted + `)`)

func TestEveryMessageIsInPortuguese(t *testing.T) {
	catalogue, err := i18n.Load(os.DirFS("."), "messages/pt")
	if err != nil {
		t.Fatal(err)
	}
	messages := usedMessages(t)
	if !slices.Contains(messages, "Sign in") || !slices.Contains(messages, "%d taggings") {
		t.Fatalf("the search for messages missed some: %q", messages)
	}
	for _, english := range messages {
		if _, found := catalogue.Lookup("", english); !found {
			t.Errorf("messages/pt lacks: %s => ", english)
		}
	}
}

func TestReasonsAreInPortuguese(t *testing.T) {
	catalogue, err := i18n.Load(files, "messages/pt")
	check(t, err)
	portuguese := i18n.NewPrinter("pt", catalogue, "")
	for english, want := range map[string]string{
		"“a; %s” is Spanish, Italian or Portuguese for “title”; they are used on the same items": "“a; %s” é, em espanhol, italiano ou português, “title”; são usadas nos mesmos itens",
		"it starts with the same word as “x” and 2 more, which a curator classed so":             "começa com a mesma palavra que “x” e mais 2, que um curador classificou assim",
		"“a” is Klingon for “b”; the only spelling":                                              "“a” is Klingon for “b”; a única grafia",
	} {
		if got := portuguese.Reason(english); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	grammar, err := os.ReadFile("../profile/data/grammar.txt")
	check(t, err)
	rules := regexp.MustCompile(`(?m)^\[.+?\] (.+?)\r?$`).FindAllStringSubmatch(string(grammar), -1)
	for _, rule := range rules {
		if portuguese.Reason(rule[1]) == rule[1] {
			t.Errorf("messages/pt/reasons.txt lacks: %s => ", rule[1])
		}
	}
	if len(rules) == 0 {
		t.Error("found no reasons in the grammar")
	}
}

func usedMessages(t *testing.T) []string {
	var literals []string
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		switch {
		case strings.HasSuffix(path, ".html"):
			literals = append(literals, templateMessages(t, path)...)
		case strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go"):
			literals = append(literals, goMessages(t, path)...)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	var messages []string
	for _, literal := range literals {
		if message, err := strconv.Unquote(literal); err == nil {
			messages = append(messages, message)
		}
	}
	for _, term := range profile.Terms() {
		messages = append(messages, term.Definition)
	}
	slices.Sort(messages)
	return slices.Compact(messages)
}

func templateMessages(t *testing.T, path string) (literals []string) {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, match := range templateCall.FindAllStringSubmatch(string(text), -1) {
		literals = append(literals, match[1:]...)
	}
	return literals
}

// goMessages finds the messages given to T and N, and the labels of menu entries.
func goMessages(t *testing.T, path string) (literals []string) {
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	add := func(expressions ...ast.Expr) {
		for _, expression := range expressions {
			if literal, ok := expression.(*ast.BasicLit); ok {
				literals = append(literals, literal.Value)
			}
		}
	}
	for node := range ast.Preorder(file) {
		switch node := node.(type) {
		case *ast.CallExpr:
			if selects(node.Fun, "T") {
				add(node.Args[0])
			} else if selects(node.Fun, "N") && len(node.Args) > 2 {
				add(node.Args[1:3]...)
			}
		case *ast.CompositeLit:
			for _, element := range node.Elts {
				if field, ok := element.(*ast.KeyValueExpr); ok && selects(node.Type, "Entry") && field.Key.(*ast.Ident).Name == "Label" {
					add(field.Value)
				}
			}
		}
	}
	return literals
}

func selects(expression ast.Expr, name string) bool {
	selector, ok := expression.(*ast.SelectorExpr)
	return ok && selector.Sel.Name == name
}
