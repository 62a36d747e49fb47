package references_test

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/references"
	"github.com/tagloom/tagloom/references/internal/agreement"
)

type labelled struct {
	Text   string
	Fields map[string]string
}

func readLabelled(t *testing.T, name string) (all []labelled) {
	t.Helper()
	content, err := os.ReadFile(testkit.Shared(t, "references/"+name))
	check(t, err)
	for line := range strings.Lines(string(content)) {
		var l labelled
		if err := json.Unmarshal([]byte(line), &l); err != nil {
			t.Fatal(err)
		}
		all = append(all, l)
	}
	return all
}

// scoredFields are those that both corpora label.
var scoredFields = strings.Fields("author title container year volume issue pages publisher place editor")

// score counts fields: one is right if its letters and digits are the label's.
type score struct{ right, claimed, expected int }

func (s *score) add(got, want map[string]string) {
	for _, field := range scoredFields {
		if got[field] != "" {
			s.claimed++
		}
		if want[field] != "" {
			s.expected++
			if agreement.Same(got[field], want[field]) {
				s.right++
			}
		}
	}
}

func (s score) f1() float64 { return 2 * float64(s.right) / float64(s.claimed+s.expected) }

func TestFieldF1OnReferencesNeverTrainedOn(t *testing.T) {
	p := newParser(t, references.ParserOptions{})
	for _, name := range []string{"test-grobid.jsonl", "test-scielo.jsonl"} {
		var s score
		for _, l := range readLabelled(t, name) {
			s.add(parse(t, p, l.Text).Fields, l.Fields)
		}
		if t.Logf("%s: F1 %.3f", name, s.f1()); s.f1() < 0.90 {
			t.Error("that is under 0.90")
		}
	}
}

func TestModelIsUnderFiveMegabytes(t *testing.T) {
	if info, err := os.Stat("internal/parser/model.bin"); err != nil || info.Size() >= 5e6 {
		t.Error(info, err)
	}
}
