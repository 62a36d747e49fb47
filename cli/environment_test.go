package cli

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
)

func TestAVariableReachesOnlyTheFlagsThatShareItsMeaning(t *testing.T) {
	tags, db := filepath.Join(t.TempDir(), "tags.csv"), filepath.Join(t.TempDir(), "tags.db")
	if err := os.WriteFile(tags, []byte("item,user,tag\npaper,reader,ontology\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, step := range []struct {
		variable string
		args     []string
		want     string
		fails    bool
	}{
		{variable: "TAGLOOM_SOURCE=library", args: []string{"import", tags}},
		{args: []string{"references", "export"}},
		{args: []string{"profile", "show"}, want: "propertyID"},
		{args: []string{"export"}, want: "skos:prefLabel"},
		{variable: "TAGLOOM_SOURCE=archive", args: []string{"export", "--format", "csv"}, want: "library"},
		{variable: "TAGLOOM_INPUT_FORMAT=nonesuch", args: []string{"import", tags}, want: "nonesuch", fails: true},
	} {
		cmd := testkit.Command(t, step.args...)
		cmd.Env = append(append(cmd.Env, "TAGLOOM_DB="+db, "TAGLOOM_FORMAT=skos"), strings.Fields(step.variable)...)
		if out, err := cmd.CombinedOutput(); (err != nil) != step.fails || !bytes.Contains(out, []byte(step.want)) {
			t.Errorf("%s %q: %v, and wanted %q in:\n%s", step.variable, step.args, err, step.want, out)
		}
	}
}
