package cli_test

import (
	"strings"
	"testing"
)

func TestThesaurusCommands(t *testing.T) {
	c := newCollection(t)
	terms := tableFile(t, "Terms.txt", "qzxology", "UF: study of qzx", "BT: sciences")
	tags := tableFile(t, "tags.csv", "item,tag", "a,Qzxologies", "a,study_of_qzx", "b,applied qzxology", "b,=1+1")

	const concept = "urn:tagloom:terms:qzxology,qzxology"
	wantAll(t, c.run("thesaurus", "match", terms, tags), "tag,concept,label,stage\nQzxologies,"+concept+",plural\nstudy_of_qzx,"+
		concept+",variant\napplied qzxology,"+concept+",suggested-contained\n'=1+1,,,\n")
	rows := strings.Split(c.run("analyze", tags, "--thesaurus", terms), "\n")
	if one, other := strings.Split(rows[1], ","), strings.Split(rows[2], ","); one[1] != other[1] || one[3] != "subjectTag" {
		t.Errorf("the synonyms are analysed as %q and %q", one, other)
	}

	c.run("import", tags)
	wantAll(t, c.run("thesaurus", "add", terms), "Added terms: 2 concepts")
	wantAll(t, c.fail("thesaurus", "add", tableFile(t, "terms.txt", "a", "BT: b", "", "b", "BT: a")), "terms.txt", "line 1", "cycle")
	wantAll(t, c.run("thesaurus", "report"), "terms,sciences,urn:tagloom:terms:sciences,1,1.0000")
	c.run("thesaurus", "add", terms, "--name", "other", "--base", "https://example.org/t/", "--priority", "1")
	wantAll(t, c.run("export", "--format", "turtle"), "https://example.org/t/qzxology")
	wantAll(t, c.run("thesaurus", "move", "other", "2"), "2         other")
	c.run("thesaurus", "remove", "other")
	wantAll(t, c.fail("thesaurus", "remove", "other"), `no vocabulary is named "other"`)
	wantAll(t, c.run("thesaurus", "list"), "1         terms")
}
