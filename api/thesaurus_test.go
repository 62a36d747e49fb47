package api

import (
	"encoding/json"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
)

const medicine = `@prefix s: <http://www.w3.org/2004/02/skos/core#> . @prefix : <http://example.org/med#> .
:disease a s:Concept; s:prefLabel "Diseases"@en .
:heart a s:Concept; s:prefLabel "Heart diseases"@en; s:broader :disease .
:infarct a s:Concept; s:prefLabel "Myocardial infarction"@en, "Enfarte do miocárdio"@pt; s:altLabel "Heart attack"@en; s:broader :heart .
:drug a s:Concept; s:prefLabel "Drugs"@en; s:scopeNote "<b>Not</b> food"@en .`

const med = "http://example.org/med#"

func newThesaurusSite(t *testing.T, core *tagging.Service, public bool) *site {
	t.Helper()
	return newSite(t, Config{Tagging: core, Thesaurus: thesaurus.New(core), Public: public})
}

func medicalSite(t *testing.T, public bool) *site {
	t.Helper()
	s := newThesaurusSite(t, testkit.Service(t), public)
	s.load("med", medicine).Want(http.StatusCreated)
	return s
}

func (s *site) load(name, text string) testkit.Reply {
	s.t.Helper()
	return s.admin.Do(http.MethodPut, "/api/v1/vocabularies/"+name, text)
}

// conceptOf returns the URI that the key-tag of a tag is linked to, or "".
func (s *site) conceptOf(tag string) string {
	s.t.Helper()
	keyTags := s.keyTags("q", tag)
	if len(keyTags) == 0 || len(keyTags[0].Concepts) == 0 {
		return ""
	}
	return keyTags[0].Concepts[0].URI
}

func (s *site) wantConcept(tag, want string) {
	s.t.Helper()
	if got := s.conceptOf(tag); got != want {
		s.t.Errorf("%q is linked to %q, want %q", tag, got, want)
	}
}

func (s *site) links(query ...string) []thesaurus.Entry {
	s.t.Helper()
	return testkit.JSON[struct{ Entries []thesaurus.Entry }](s.admin.Get("/api/v1/links", query...).Want(http.StatusOK)).Entries
}

func TestAVocabularyJoinsClassifiesAndWidens(t *testing.T) {
	s := newThesaurusSite(t, testkit.Service(t), false)
	s.tag("a", "u", "heart-attack")
	s.tag("b", "u", "enfarte do miocardio")
	s.tag("c", "u", "disease", "qzx report")
	s.load("med", medicine).Want(http.StatusCreated)
	s.load("types", "uri,label\nhttp://purl.org/coar/resource_type/c_1,qzx report\n").Want(http.StatusCreated).Has(`"typeTag"`)

	if got := s.found(s.admin, "q", "heart attack"); len(got) != 2 {
		t.Errorf("a synonym and a translation find %v", got)
	}
	if got := s.record("a").STAP[profile.Subject]; len(got) != 1 || got[0].Value != "heart-attack" || got[0].Concepts[0].URI != med+"infarct" {
		t.Errorf("the record has %+v", got)
	}
	if got := s.record("c").STAP[profile.Type]; len(got) != 1 {
		t.Errorf("the types are %+v", got)
	}
	for want, query := range map[int][]string{1: {"concept", med + "disease"}, 2: {"concept", med + "heart", "narrower", "true"}, 3: {"q", "diseases", "narrower", "true"}} {
		if got := s.found(s.admin, query...); len(got) != want {
			t.Errorf("%v finds %v", query, got)
		}
	}
	s.admin.Get("/api/v1/record", "item", "a", "format", "turtle").Has(med+"infarct", "heart-attack")
	s.admin.Get("/api/v1/export", "format", "skos").Has(med + "infarct")

	s.admin.Do(http.MethodDelete, "/api/v1/vocabularies/med", nil).Want(http.StatusNoContent)
	if got := s.found(s.admin, "q", "heart attack"); len(got) != 1 {
		t.Errorf("without the vocabulary, the tag finds %v", got)
	}
}

func TestASuggestionCountsOnlyOnceAccepted(t *testing.T) {
	s := medicalSite(t, false)
	id := s.tag("a", "u", "drugs for children", "to-read", "diseases")[0].KeyTag.ID
	s.tag("b", "u", "to-read")
	s.admin.Get("/api/v1/review", "kind", "concept").Want(http.StatusOK).Has("suggested-contained")
	waiting := s.links()
	if len(waiting) != 2 || waiting[0].KeyTag.ID != id || waiting[0].Suggestions[0].URI != med+"drug" {
		t.Fatalf("waiting: %+v", waiting)
	}
	s.wantConcept("drugs for", "")
	decision := s.decide(thesaurus.Propose(thesaurus.Link, id, med+"drug"))
	s.wantConcept("drugs for", med+"drug")
	if linked := s.links("state", "linked", "q", "drugs"); len(linked) != 1 || linked[0].Link.Stage != "curator" {
		t.Errorf("linked: %+v", linked)
	}
	s.undo(decision)
	s.wantConcept("drugs for", "")

	for _, bad := range []tagging.Proposal{
		thesaurus.Propose(thesaurus.Link, id, med+"none"), thesaurus.Propose(thesaurus.Person, "", ""),
		{Kind: thesaurus.Link, KeyTag: id, Data: json.RawMessage(`[1]`)},
	} {
		s.admin.Post("/api/v1/decisions", bad).Want(http.StatusUnprocessableEntity)
	}
}

func TestCuratorsMarkAndAddTerms(t *testing.T) {
	s := medicalSite(t, false)
	tagged := s.tag("a", "u", "drugs", "narrative medicine", "storytelling in care")
	for _, kind := range []string{thesaurus.Person, thesaurus.Place, thesaurus.Unlink} {
		decision := s.decide(thesaurus.Propose(kind, tagged[0].KeyTag.ID, ""))
		if marked := s.links("state", "marked"); len(marked) != 1 || marked[0].Decision.Kind != kind || s.conceptOf("drugs") != "" {
			t.Errorf("%s: %+v", kind, marked)
		}
		s.undo(decision)
		s.wantConcept("drugs", med+"drug")
	}
	const own = "urn:tagloom:local:narrative-medicine"
	added := s.decide(thesaurus.Propose(thesaurus.AddTerm, tagged[1].KeyTag.ID, ""))
	s.wantConcept("narrative", own)
	s.admin.Get("/api/v1/concepts", "q", "narr").Has(own)
	s.decide(thesaurus.Propose(thesaurus.Link, tagged[2].KeyTag.ID, own))
	s.wantConcept("story", own)
	s.undo(added)
	s.wantConcept("narrative", "")
	s.admin.Get("/api/v1/vocabularies").Lacks("local")
}

func TestReloadingKeepsChoicesAndABadFileChangesNothing(t *testing.T) {
	s := newThesaurusSite(t, testkit.Service(t), false)
	s.load("t", "remedies\nBT: care\n").Want(http.StatusCreated)
	s.decide(thesaurus.Propose(thesaurus.Link, s.tag("a", "u", "pills")[0].KeyTag.ID, "urn:tagloom:t:remedies"))
	before := s.admin.Get("/api/v1/vocabularies").Body
	for text, cause := range map[string]string{"a\nBT: b\n\nb\nBT: a\n": "cycle", "id,label\n1,\n": "no label", medicine[:150]: "line 3"} {
		s.load("t", text).Want(http.StatusBadRequest).Has(cause)
	}
	s.load("local", medicine).Want(http.StatusUnprocessableEntity)
	s.admin.Get("/api/v1/vocabularies").Has(string(before))
	s.wantConcept("pills", "urn:tagloom:t:remedies")

	s.load("t", "medicines\nUF: remedies\n").Want(http.StatusOK)
	s.wantConcept("pills", "urn:tagloom:t:medicines")
	s.admin.Do(http.MethodDelete, "/api/v1/vocabularies/t", nil).Want(http.StatusNoContent)
	if len(s.links()) != 1 {
		t.Error("a key-tag whose concept is gone is not back in review")
	}
	s.load("t", "remedies\nBT: care\n").Want(http.StatusCreated)
	s.wantConcept("pills", "urn:tagloom:t:remedies")
}

func TestEveryServerTakesUpVocabulariesAndPriorities(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, store storage.Store) {
		one, other := newThesaurusSite(t, testkit.ServiceOn(t, store), false), newThesaurusSite(t, testkit.ServiceOn(t, store), false)
		other.tag("a", "u", "drugs")
		one.load("med", medicine).Want(http.StatusCreated)
		one.load("own", "label\ndrug\n").Want(http.StatusCreated).Has(`"priority":2`)
		other.wantConcept("drugs", med+"drug")
		one.admin.Do(http.MethodPatch, "/api/v1/vocabularies/own", `{"priority": 1}`).Want(http.StatusOK)
		other.wantConcept("drugs", "urn:tagloom:own:drug")
		one.admin.Do(http.MethodPatch, "/api/v1/vocabularies/none", `{"priority": 1}`).Want(http.StatusNotFound)
	})
}

func TestReportsCountItemsOnceAndShowThePublicNothingPersonal(t *testing.T) {
	s := medicalSite(t, true)
	s.tag("a", "u", "heart attack", "Heart diseases")
	s.tag("a", "v", "myocardial infarction")
	private := s.tag("b", "u", "drugs", "heart_attack")[0].KeyTag.ID
	s.tag("c", "u", "rare diseases", "qzx")
	s.decide(tagging.Proposal{Kind: tagging.Classify, KeyTag: private, Properties: []profile.Property{profile.Note}})

	report := testkit.JSON[thesaurus.Report](s.researcher.Get("/api/v1/links/report").Want(http.StatusOK))
	if got := []int{report.Tags, report.Linked, report.Suggested, report.Unmatched, report.Items, report.LinkedItems}; !slices.Equal(got, []int{5, 3, 1, 1, 3, 2}) {
		t.Errorf("counted %+v", report)
	}
	s.researcher.Get("/api/v1/links/report", "format", "csv").Has("med,Diseases," + med + "disease,2,1.0000\nmed,Drugs," + med + "drug,1,0.5000")
	s.researcher.Get("/api/v1/terms", "initial", "d").Has("Drugs").Lacks("Heart")
	var index []string
	for _, term := range testkit.JSON[struct{ Terms []thesaurus.Term }](s.anonymous.Get("/api/v1/terms")).Terms {
		index = append(index, term.Label+strings.Repeat("*", term.Items))
	}
	if want := []string{"Heart diseases*", "Myocardial infarction**"}; !slices.Equal(index, want) {
		t.Errorf("the public index is %v", index)
	}
}

func TestConceptsAreDescribedAndSuggested(t *testing.T) {
	s := medicalSite(t, false)
	s.researcher.Get("/api/v1/concept", "uri", med+"heart").Want(http.StatusOK).Has(med+"disease", med+"infarct")
	s.researcher.Get("/api/v1/concept", "uri", "x:y").Want(http.StatusNotFound)
	s.researcher.Get("/api/v1/concepts", "q", "x", "vocabulary", "none").Want(http.StatusNotFound)
	text := thesaurus.Text{Title: "Life after a heart attack", Abstract: "Some drugs help."}
	found := testkit.JSON[conceptsReply](s.repository.Post("/api/v1/concepts/suggest", text).Want(http.StatusOK)).Concepts
	if len(found) != 2 || found[0].URI != med+"infarct" {
		t.Errorf("suggested %+v", found)
	}
}
