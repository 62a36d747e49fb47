package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
)

func tableFile(t *testing.T, name string, lines ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(strings.Join(lines, "\n")+"\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestEvaluateKeyTags(t *testing.T) {
	output := tableFile(t, "output.csv", "tag,keytag", "cat,1", "cats,1", "cart,1", "dog,2", "dogs,3", "'=x,4", "=X,4")
	labels := tableFile(t, "pairs.csv", "A;B;Relation", "cat;cats;number", "dog;dogs;number", "=x;=X;case", "cat;cart;Different", "emu;emus;number")
	got := testkit.Tagloom(t, "evaluate", "keytags", output, labels, "--errors")
	for _, want := range []string{"wrong:\tdifferent\tcat\tcart\n", "number     merged    1 of 3\n", `{"precision":0.667,"recall":0.5,"f1":0.571}`} {
		if !strings.Contains(got, want) {
			t.Errorf("want %q in\n%s", want, got)
		}
	}
}

func TestEvaluatePurposes(t *testing.T) {
	output := tableFile(t, "output.csv", "tag,properties", "bees,subjectTag", "to read,action|note", "great,subjectTag", "xq7,tag")
	labels := tableFile(t, "purposes.csv", "tag,properties,sample", "bees,Subject,random", "to read,note|action,chosen", "great,rate,random", "xq7,tag,chosen")
	// F1 is 1 for action, 0.667 for subjectTag and 0 for rate.
	if got := testkit.Tagloom(t, "evaluate", "purposes", output, labels); !strings.HasSuffix(got, `{"macro_f1":0.556,"accuracy":0.5}`+"\n") {
		t.Errorf("got\n%s", got)
	}
}

func TestEvaluateNamesWhatIsWrongWithLabels(t *testing.T) {
	output := tableFile(t, "output.csv", "tag,keytag", "cat,1")
	for labels, want := range map[string]string{
		"a,b,relation\ncat,,same":  `pairs.csv: line 2: the "b" cell is empty`,
		"a,b,relation\ncat,dog,no": `line 2: write "different"`,
		"a,b\ncat,dog":             "relation",
	} {
		got, err := testkit.Command(t, "evaluate", "keytags", output, tableFile(t, "pairs.csv", labels)).CombinedOutput()
		if err == nil || !strings.Contains(string(got), want) {
			t.Errorf("%q: got %q, %v; want %q", labels, got, err, want)
		}
	}
}

func TestDictionaryFlagJoinsTranslations(t *testing.T) {
	tags := tableFile(t, "tags.csv", "item,tag", "1,urban beehives", "2,urban beehives", "3,colmeias urbanas")
	words := tableFile(t, "bees.pt.tsv", "colmeia\tbeehive")
	db := filepath.Join(t.TempDir(), "tags.db")
	testkit.Tagloom(t, "import", tags, "--db", db)
	labels := tableFile(t, "pairs.csv", "a,b,relation", "urban beehives,colmeias urbanas,language")
	for _, command := range [][]string{{"analyze", tags}, {"export", "--format", "csv", "--db", db}} {
		for flag, want := range map[string]string{"--dictionary=" + words: "merged    1 of 1", "--dictionary=": "merged    0 of 1"} {
			output := tableFile(t, "output.csv", testkit.Tagloom(t, append(command, flag)...))
			if got := testkit.Tagloom(t, "evaluate", "keytags", output, labels); !strings.Contains(got, want) {
				t.Errorf("%s %s: got\n%s", command[0], flag, got)
			}
		}
	}
}
