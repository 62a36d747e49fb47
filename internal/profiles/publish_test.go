package profiles_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/profiles"
	"github.com/tagloom/tagloom/internal/rdf"
	"github.com/tagloom/tagloom/profile"
)

const sharedProfiles = "../../../shared/data/profiles/"

func published(t *testing.T, p *profiles.Profile, format string) string {
	t.Helper()
	body, _, err := p.Publish(format)
	if err != nil {
		t.Fatal(err)
	}
	return string(body)
}

func extendedSTAP(t *testing.T) *profiles.Profile {
	t.Helper()
	p, err := profiles.Builtin(profiles.Property{Name: "selfReference", Label: "<b>Mine</b>", Cues: []string{"my paper"}})
	if err != nil || len(p.Warnings) > 0 {
		t.Fatal(p, err)
	}
	return p
}

func TestEveryFormHoldsEveryTerm(t *testing.T) {
	p := extendedSTAP(t)
	for _, format := range []string{"json", "html", "dctap", "dsp", "turtle", "rdfxml", "jsonld", "dspace-registry"} {
		text := published(t, p, format)
		for _, term := range profile.Terms() {
			if !strings.Contains(text, string(term.Name)) || format != "dsp" && !strings.Contains(text, term.Definition) {
				t.Errorf("%s lacks %s", format, term.Name)
			}
		}
		if strings.Contains(text, "selfReference") == (format == "dspace-registry") {
			t.Errorf("%s is wrong about the local property", format)
		}
	}
	if page := published(t, p, "html"); strings.Contains(page, "<b>") {
		t.Error("a label became markup")
	}
}

func TestOntologySaysWhatEachPropertyRefines(t *testing.T) {
	refines := map[string]string{}
	err := rdf.ReadTurtle(published(t, extendedSTAP(t), "turtle"), "", func(triple rdf.Triple) {
		if strings.HasSuffix(triple.Predicate, "#subPropertyOf") {
			refines[strings.TrimPrefix(triple.Subject.Value, profile.Namespace)] += " " + strings.TrimPrefix(triple.Object.Value, profile.Namespace)
		}
	})
	if err != nil || len(refines) != 12 || refines["share"] != " tag http://purl.org/dc/terms/audience" || refines["urn:tagloom:property:selfReference"] != " tag" {
		t.Errorf("%v, %v", refines, err)
	}
}

func TestDescriptionSetProfilesFitTheSchema(t *testing.T) {
	tables, _ := filepath.Glob(sharedProfiles + "[^T]*.csv")
	if _, err := exec.LookPath("xmllint"); err != nil || len(tables) == 0 {
		t.Skip("needs xmllint (libxml2-utils) and the real profiles")
	}
	all := []*profiles.Profile{extendedSTAP(t)}
	for _, path := range tables {
		table, _ := os.ReadFile(path) // an empty table fails below
		p, err := profiles.Read(path, path, bytes.NewReader(table))
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, p)
	}
	for _, p := range all {
		command := exec.Command("xmllint", "--noout", "--schema", sharedProfiles+"dsp/dcmi-dsp.xsd", "-")
		command.Stdin = strings.NewReader(published(t, p, "dsp"))
		if out, err := command.CombinedOutput(); err != nil {
			t.Errorf("%s: %s", p.Name, out)
		}
	}
}
