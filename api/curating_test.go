package api

import (
	"fmt"
	"net/http"
	"slices"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

func (s *site) queue(kind string) []tagging.ReviewEntry {
	s.t.Helper()
	return testkit.JSON[reviewReply](s.admin.Get("/api/v1/review", "kind", kind).Want(http.StatusOK)).Entries
}

func TestAnAdminClearsTheUnclassifiedQueue(t *testing.T) {
	s := newSite(t, Config{})
	s.repository.Do(http.MethodPut, "/api/v1/items", `{"id": "a", "metadata": {"dc:title": [{"value": "First paper"}]}}`).Want(http.StatusOK)
	s.tag("a", "ann", "xq7", "no-tag", "file-import-08-05-22", "ontology")
	s.tag("a", "bob", "xq7", "no-tag")
	s.tag("b", "bob", "xq7")
	queue := s.queue("unclassified")
	if len(queue) != 3 || queue[0].KeyTag.Label != "xq7" || len(queue[0].Suggestions) == 0 ||
		!slices.Contains(queue[0].Examples, tagging.Example{Item: "a", Title: "First paper"}) {
		t.Fatalf("the queue: %+v", queue)
	}
	id := queue[0].KeyTag.ID
	s.decide(tagging.Proposal{Kind: tagging.Classify, KeyTag: id, Properties: []profile.Property{profile.Utility, profile.Note}})
	s.decide(tagging.Proposal{Kind: tagging.Classify, KeyTag: id, Properties: []profile.Property{profile.Category}, Item: "b"})
	s.decide(tagging.Proposal{Kind: tagging.Reject, KeyTag: queue[1].KeyTag.ID})
	hide := s.decide(tagging.Proposal{Kind: tagging.Hide, KeyTag: queue[2].KeyTag.ID})
	if left := s.queue("unclassified"); len(left) != 0 {
		t.Errorf("left: %+v", left)
	}
	if a, b := s.record("a").STAP, s.record("b").STAP; len(a[profile.Utility]) != 1 || len(a[profile.Note]) != 1 || len(b) != 1 || len(b[profile.Category]) != 1 {
		t.Errorf("a: %+v\nb: %+v", a, b)
	}
	if found := s.found(s.admin, "q", "xq7", "property", "category"); !slices.Equal(found, []string{"b"}) {
		t.Errorf("as a category it finds %v", found)
	}
	if future := s.tag("c", "cy", "XQ7")[0]; future.Properties[0] != profile.Utility || future.Confidence != 1 {
		t.Errorf("a future tag: %+v", future)
	}

	for _, path := range []string{"record?item=a", "keytags", "keytags/" + queue[2].KeyTag.ID, "export", "search?q=file-import-08-05-22"} {
		s.researcher.Get("/api/v1/" + path).Want(http.StatusOK).Lacks("file-import")
	}
	s.admin.Get("/api/v1/keytags", "status", "hidden").Want(http.StatusOK).Has("file-import")
	s.undo(hide)
	s.researcher.Get("/api/v1/record", "item", "a").Has("file-import")
	log := testkit.JSON[decisionsReply](s.admin.Get("/api/v1/decisions", "limit", "3"))
	if d := log.Decisions; len(d) != 3 || !d[0].Undone || d[0].Author != "curator" || d[0].At.IsZero() || d[2].Item != "b" || log.Next == "" {
		t.Errorf("the log: %+v", log)
	}
	s.admin.Get("/api/v1/decisions", "cursor", log.Next).Has("utility").Lacks("category", "next")
}

func TestADoubtfulMergeCanBeRejected(t *testing.T) {
	s := newSite(t, Config{})
	for i := range 6 {
		s.tag(fmt.Sprint("item", i), fmt.Sprint("user", i), "library school")
		s.tag(fmt.Sprint("other", i), fmt.Sprint("user", i), "ontology")
	}
	s.tag("item0", "user9", "ls")
	s.tag("else", "user9", "school library", "onthologie", "ontolo")
	queue := s.queue("merge")
	if len(queue) == 0 || queue[0].Candidates[0].Reason == "" {
		t.Fatalf("the queue: %+v; key-tags: %+v", queue, s.keyTags())
	}
	rejected := queue[0].Candidates[0].KeyTag.ID
	decision := s.decide(tagging.Proposal{Kind: tagging.Reject, KeyTags: []string{queue[0].KeyTag.ID, rejected}})
	s.admin.Get("/api/v1/review", "kind", "merge").Lacks(rejected)
	s.undo(decision)
	s.admin.Get("/api/v1/review", "kind", "merge").Has(rejected)
}

func TestANewLabelFindsItsKeyTagAndDrawsFutureTags(t *testing.T) {
	s := newSite(t, Config{})
	id := s.tag("a", "ann", "kos")[0].KeyTag.ID
	s.decide(tagging.Proposal{Kind: tagging.Rename, KeyTag: id, Label: "Knowledge organisation systems"})
	if found := s.found(s.admin, "q", "knowledge organisation systems"); !slices.Equal(found, []string{"a"}) {
		t.Errorf("the label finds %v", found)
	}
	s.tag("b", "bob", "knowledge-organisation-system")
	if all := s.keyTags("q", "Knowledge org"); len(all) != 1 || all[0].ID != id || all[0].Count != 2 {
		t.Errorf("key-tags: %+v", all)
	}
}

func TestTheLogCallsAKeyTagByItsLabel(t *testing.T) {
	s := newSite(t, Config{})
	id := s.tag("a", "ann", "kos")[0].KeyTag.ID
	renamed := s.decide(tagging.Proposal{Kind: tagging.Rename, KeyTag: id, Label: "Vocabularies"})
	hidden := s.decide(tagging.Proposal{Kind: tagging.Hide, KeyTag: id})
	if renamed.KeyTags[0].Label != "kos" || hidden.KeyTags[0].Label != "Vocabularies" {
		t.Errorf("renamed %v, and then hid %v", renamed.KeyTags, hidden.KeyTags)
	}
	s.researcher.Get("/api/v1/keytags/"+id).Want(http.StatusOK).Has("it is hidden").Lacks("kos", "Vocabularies")
}

func TestBlockedAndHeldTagsAreKeptButNotShown(t *testing.T) {
	s := newSite(t, Config{})
	s.tag("a", "ann", "ontology")
	s.decide(tagging.Proposal{Kind: tagging.Block, Tag: "cheap pills"})
	hold := s.decide(tagging.Proposal{Kind: tagging.Hold})
	posted := s.tag("a", "bob", "Cheap-Pills", "Ontologies", "geology", "botany")
	for i, want := range []tagging.Status{tagging.Blocked, "", tagging.Held, tagging.Held} {
		if posted[i].Status != want {
			t.Errorf("%s is %q, want %q", posted[i].Tag, posted[i].Status, want)
		}
	}
	if held := s.queue("held"); len(held) != 2 {
		t.Errorf("held: %+v", held)
	}
	s.decide(tagging.Proposal{Kind: tagging.Approve, KeyTag: posted[2].KeyTag.ID})
	s.researcher.Get("/api/v1/record", "item", "a").Has("Ontologies", "geology").Lacks("Pills", "botany")
	s.undo(hold)
	s.researcher.Get("/api/v1/record", "item", "a").Has("botany").Lacks("Pills")
}

func TestListsComeWholeThroughTheirPages(t *testing.T) {
	s := newSite(t, Config{})
	for i := range 70 {
		s.repository.Do(http.MethodPut, "/api/v1/items", tagging.Item{ID: fmt.Sprint("item", i), Metadata: profile.Metadata{
			"dc:date": {{Value: fmt.Sprint(1900 + i%2)}},
		}}).Want(http.StatusOK)
		s.tag(fmt.Sprint("item", i), "ann", []string{"Ontology", "ontologies", "geology"}[i%3], fmt.Sprint("p", 100+i))
	}
	type entry struct{ ID string }
	for path, want := range map[string]int{
		"taggings?": 140, "taggings?user=ann&": 140, "taggings?keytag=" + s.keyTagOf("Ontology").ID + "&": 47, "keytags?": 72, "keytags?order=label&q=p&": 70,
		"search?": 70, "search?q=ontology&": 47, "search?date=1900&": 35, "search?q=ontology&dc:date=1901&": 24, "search?q=ontology&q=p103&": 1,
	} {
		seen, count := map[string]bool{}, 0
		for cursor, more := "", true; more; more = cursor != "" {
			page := testkit.JSON[struct {
				Taggings, KeyTags, Items []entry
				Next                     string
			}](s.admin.Get("/api/v1/" + path + "limit=9&cursor=" + cursor).Want(http.StatusOK))
			for _, e := range slices.Concat(page.Taggings, page.KeyTags, page.Items) {
				seen[e.ID], count = true, count+1
			}
			cursor = page.Next
		}
		if len(seen) != want || count != want {
			t.Errorf("%s gives %d entries, %d of them distinct; want %d", path, count, len(seen), want)
		}
	}
}

func TestAnItemIsFoundByItsIdentifiersAndTakesTheirTags(t *testing.T) {
	s := newSite(t, Config{})
	early := s.tag("https://doi.org/10.1000/ABC", "ann", "ontology", "geology")
	s.repository.Do(http.MethodPut, "/api/v1/items", `{"id": "oai:example:1", "metadata": {"dc:identifier": [{"value": "doi:10.1000/abc"}]}}`).Want(http.StatusOK)
	if late := s.tag("10.1000/abc", "bob", "ontology")[0]; late.Item != "oai:example:1" {
		t.Errorf("the tagging went to %q", late.Item)
	}
	s.repository.Do(http.MethodDelete, "/api/v1/taggings/"+early[1].ID, nil).Want(http.StatusNoContent)
	subjects := s.record("http://dx.doi.org/10.1000/abc").STAP[profile.Subject]
	if all := s.keyTags(); len(subjects) != 1 || subjects[0].Users != 2 || len(all) != 1 || all[0].Count != 2 || len(s.found(s.admin)) != 1 {
		t.Errorf("subjects: %+v; key-tags: %+v", subjects, all)
	}
}
