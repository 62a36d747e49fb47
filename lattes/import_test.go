package lattes

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/tagloom/tagloom/internal/lattestest"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/lattes/internal/cv"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

func TestCoAuthorsRecordsBecomeOneItem(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, store storage.Store) {
		f := fixtureOn(t, store)
		theirs := entry(7, strings.ToUpper(cloudsTitle), "acervos")
		theirs.DOI = "10.5555/Nuvens"
		report := f.load(ana(entry(1, cloudsTitle, "Nuvens"), entry(2, riversTitle, "nuvens")), rui(theirs))
		equal(t, "report", report, Report{CVs: 2, Added: 3, Records: 3, Works: 2, Written: 2})

		w := f.workOf(anaID + "-1")
		equal(t, "main record", w.Main, ruiID+"-7")
		item := f.item("doi:10.5555/nuvens")
		equal(t, "authors", item.Metadata["dc:creator"], []profile.Value{
			{Value: "Lima, Ana Exemplar", URI: "http://lattes.cnpq.br/" + anaID}, {Value: "Costa, Rui Hipotético", URI: "http://lattes.cnpq.br/" + ruiID},
		})
		equal(t, "keywords", len(item.Keywords), 2)
		found, err := f.core.Search(t.Context(), tagging.Operator(), tagging.Query{Tags: []string{"NUVENS"}})
		check(t, err)
		equal(t, "items under one key-tag", len(found.Items), 2)
	})
}

func TestElection(t *testing.T) {
	withDOI := func(e *lattestest.Entry) { e.DOI = "10.5555/x" }
	identified := func(e *lattestest.Entry) { e.Authors[0].ID, e.Authors[1].ID = anaID, ruiID }
	relevant := func(e *lattestest.Entry) { e.Relevant = true }
	complete := func(e *lattestest.Entry) { e.Page = 12 }
	nothing := func(*lattestest.Entry) {}
	for name, test := range map[string]struct {
		roster        string
		loser, winner func(*lattestest.Entry)
	}{
		"a tie beats a DOI":            {"lattes_id,tie\n" + anaID + ",Professora aposentada\n" + ruiID + ",técnico\n", withDOI, nothing},
		"a DOI beats ids":              {"", identified, withDOI},
		"ids beat the relevance flag":  {"", relevant, identified},
		"the flag beats completeness":  {"", complete, relevant},
		"completeness beats the least": {"", nothing, complete},
	} {
		t.Run(name, func(t *testing.T) {
			f, first, second := newFixture(t), entry(1, cloudsTitle), entry(1, cloudsTitle)
			test.loser(&first)
			test.winner(&second)
			f.loadPaths(test.roster, lattestest.Folder(t, ana(first), rui(second)))
			equal(t, "main record", f.workOf(anaID+"-1").Main, ruiID+"-1")
		})
	}
}

func TestRevisionsRemovalAndReturn(t *testing.T) {
	f, id := newFixture(t), anaID+"-1"
	f.load(ana(entry(1, cloudsTitle, "nuvens")))
	item := f.workOf(id).Item
	equal(t, "changed", f.load(ana(entry(1, cloudsTitle+" raros", "céu"))).Changed, 1)
	equal(t, "keyword", f.item(item).Keywords[0].Value, "céu")
	equal(t, "removed", f.load(ana()).Removed, 1)
	if !f.item(item).Deleted || f.workOf(id).Status != Removed {
		t.Error("a work that no CV lists is still in use")
	}

	h := f.history(id)
	if !h.Removed || h.Number != 3 || len(h.Earlier) != 2 || h.Earlier[1].Entry.Title != cloudsTitle || !strings.HasSuffix(h.Earlier[1].Origin, anaID+".xml") {
		t.Errorf("history: %+v", h)
	}

	f.load(ana(entry(9, cloudsTitle+" raros")))
	if w := f.workOf(anaID + "-9"); w.Item != item || f.item(item).Deleted {
		t.Errorf("an entry that was typed again did not get its item back: %+v", w)
	}
	own, err := f.Works(t.Context(), anaID, tagging.Paging{})
	check(t, err)
	equal(t, "works of the CV", len(own.Items), 1)
}

func TestAWorkKeepsItsIDWhenASequenceIsReused(t *testing.T) {
	f := newFixture(t)
	f.load(ana(entry(1, cloudsTitle)), rui(entry(1, cloudsTitle)))
	before := f.workOf(anaID + "-1").ID
	f.load(ana(entry(1, mapsTitle)))
	if f.workOf(ruiID+"-1").ID != before || f.workOf(anaID+"-1").ID == before {
		t.Errorf("the id went with the record that changed: %+v", f.allWorks())
	}
}

func TestAnOlderCVChangesNothing(t *testing.T) {
	f, newer, older := newFixture(t), ana(entry(1, cloudsTitle), entry(2, riversTitle)), ana(entry(1, cloudsTitle))
	newer.Updated = time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)
	paths := []string{lattestest.Folder(t, older), lattestest.Folder(t, newer), lattestest.Folder(t, newer)}
	f.loadPaths("", paths...)
	before := f.stored()
	equal(t, "report", f.loadPaths("", paths...), Report{CVs: 1, Current: 2, Records: 2, Works: 2})
	f.warned("a later version", "already read")
	equal(t, "stored", f.stored(), before)
}

func TestBadFilesAreNamedAndSkipped(t *testing.T) {
	f, folder := newFixture(t), lattestest.Folder(t, rui(entry(1, mapsTitle)))
	whole := ana(entry(1, cloudsTitle), entry(2, riversTitle))
	f.load(whole)
	unnamed := lattestest.CV{Name: "Eva Inventada", Entries: []lattestest.Entry{entry(1, "Sobre faróis sem mar")}}
	for name, content := range map[string][]byte{
		"cut.xml":              whole.XML()[:len(whole.XML())*2/3],
		"huge.zip":             lattestest.Zip("cv.xml", bytes.Repeat([]byte{' '}, cv.MaxBytes+1)),
		"other.xml":            []byte("<html/>"),
		"0000000000000033.zip": lattestest.Zip("curriculo.xml", unnamed.XML()),
	} {
		check(t, os.WriteFile(filepath.Join(folder, name), content, 0o600))
	}
	equal(t, "report", f.loadPaths("", folder), Report{CVs: 2, Skipped: 3, Added: 2, Records: 4, Works: 4, Written: 2})
	f.warned("cut.xml", "huge.zip/cv.xml: it is over the limit", "other.xml")
	equal(t, "owner", f.history("0000000000000033-1").Owner, "Eva Inventada")
}

func TestSampleCVs(t *testing.T) {
	f := newFixture(t)
	report := f.loadPaths("", testkit.Shared(t, "lattes"))
	equal(t, "report", report, Report{CVs: 5, Added: 11, Passed: 4, Records: 11, Works: 11, Written: 11, Doubts: 1})
	f.warned("collision.xml has no Lattes id")
}

func TestEditsSurviveImports(t *testing.T) {
	f, id := newFixture(t), anaID+"-1"
	f.load(ana(entry(1, cloudsTitle)))
	item := f.workOf(id).Item
	edit := f.rule(EditWork, &Edit{Title: new("  Um título   corrigido "), Keywords: &[]string{"nuvens"}}, id)
	_, err := f.core.UpdateItem(t.Context(), tagging.Operator(), item, func(i *tagging.Item) error {
		i.Metadata["dcterms:isPartOf"], i.Metadata["dc:rights"] = []profile.Value{{Value: "Outra revista"}}, []profile.Value{{Value: "CC BY"}}
		return nil
	})
	check(t, err)

	changed := entry(1, cloudsTitle+" raros")
	changed.Year, changed.Venue = 2021, "Rev. Fict."
	f.load(ana(changed))
	got := f.item(item)
	equal(t, "fields", []string{got.Metadata.First("dc:title"), got.Metadata.First("dc:date"), got.Metadata.First("dcterms:isPartOf"), got.Metadata.First("dc:rights"), got.Keywords[0].Value},
		[]string{"Um título corrigido", "2021", "Outra revista", "CC BY", "nuvens"})
	f.undo(edit)
	equal(t, "title after the undo", f.item(item).Metadata.First("dc:title"), changed.Title)
}

func TestErasureLeavesWhatCoAuthorsList(t *testing.T) {
	f := newFixture(t)
	f.load(ana(entry(1, cloudsTitle), entry(2, riversTitle+" antes")), rui(entry(1, cloudsTitle)))
	f.load(ana(entry(1, cloudsTitle), entry(2, riversTitle, "hidrografia")))
	shared, own := f.workOf(anaID+"-1"), f.workOf(anaID+"-2")
	check(t, f.core.EraseUser(t.Context(), tagging.Operator(), Source, anaID))
	equal(t, "the shared work", f.workOf(ruiID+"-1").ID, shared.ID)
	equal(t, "withdrawn", f.item(own.Item).Deleted, true)
	for _, trace := range []string{anaID, riversTitle, "hidrografia", "Aninha"} {
		if strings.Contains(f.stored(), trace) {
			t.Errorf("%q is still stored", trace)
		}
	}
}

func TestFindingPeople(t *testing.T) {
	f, e := newFixture(t), entry(1, cloudsTitle)
	e.Authors = append(e.Authors, lattestest.Author{Name: "João da Silva Júnior", ID: "0000000000000044"})
	f.load(ana(e), rui())
	for query, want := range map[string]string{
		anaID: anaID, "http://lattes.cnpq.br/" + ruiID: ruiID, "LIMA, A. E.": anaID, "exemplar, aninha": anaID, "A. Lima": anaID, "Ana Exemplar": anaID,
		"rui hipotetico costa": ruiID, "Costa RH": ruiID, "Costa": ruiID, "SILVA JR., J.": "0000000000000044",
		"Alice Lima": "", "0000000000000099": "", "?": "",
	} {
		found, err := f.FindPeople(t.Context(), query, 5)
		check(t, err)
		got := ""
		for _, person := range found {
			got += person.LattesID
		}
		equal(t, query, got, want)
	}
}
