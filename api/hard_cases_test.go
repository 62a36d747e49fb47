package api

import (
	"encoding/csv"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/tagging"
)

// Each test is a kind of fault that users have reported against other tagging systems.

func (s *site) taggings(query ...string) []tagging.Classified {
	s.t.Helper()
	return testkit.JSON[taggingsReply](s.admin.Get("/api/v1/taggings", query...).Want(http.StatusOK)).Taggings
}

// keyTagOf returns the listed key-tag that has the spelling.
func (s *site) keyTagOf(tag string) tagging.KeyTag {
	s.t.Helper()
	for _, k := range s.keyTags("limit", "1000") {
		if slices.ContainsFunc(k.Variants, func(v tagging.Variant) bool { return v.Tag == tag }) {
			return k
		}
	}
	s.t.Fatalf("no key-tag has the spelling %q", tag)
	return tagging.KeyTag{}
}

func TestWhichTagsShareAKeyTag(t *testing.T) {
	for name, c := range map[string]struct {
		tags               []string
		spellings, keyTags int
	}{
		"case beyond ASCII":         {[]string{"Ökonomie", "ökonomie"}, 2, 1},
		"composed and decomposed":   {[]string{"ö", "o\u0308"}, 1, 1},
		"outer and repeated spaces": {[]string{"open access", "  open \u00a0 access\n"}, 1, 1},
		"Turkish and dotless i":     {[]string{"Şaka", "şaka", "AI", "ai"}, 4, 2},
		"marks that make a letter":  {[]string{"パ", "ハ"}, 2, 2},
		"only symbols":              {[]string{"🇩🇪", "🇬🇧", "***", "*****"}, 4, 4},
		"symbols that matter":       {[]string{"c", "c++", "c#", ".net", "net"}, 5, 5},
		"numbers":                   {[]string{"850", "2019", "2020"}, 3, 3},
	} {
		t.Run(name, func(t *testing.T) {
			s := newSite(t, Config{})
			atOnce := map[string]bool{}
			for i, tag := range c.tags {
				atOnce[s.tag("item", fmt.Sprint("user", i), tag)[0].KeyTag.ID] = true
			}
			spellings := 0
			for _, k := range s.keyTags() {
				spellings += len(k.Variants)
			}
			if settled := len(s.keyTags()); len(atOnce) != c.keyTags || settled != c.keyTags || spellings != c.spellings {
				t.Errorf("%d key-tags at once and %d settled, with %d spellings; want %+v", len(atOnce), settled, spellings, c)
			}
		})
	}
}

func TestTheLabelFollowsUseAndEachUserKeepsTheirSpelling(t *testing.T) {
	s := newSite(t, Config{})
	first := s.tag("item", "first", "rãdio")[0]
	for i := range 5 {
		s.tag("item", fmt.Sprint("user", i), "radio")
	}
	if all := s.keyTags(); len(all) != 1 || all[0].Label != "radio" || all[0].ID != first.KeyTag.ID {
		t.Errorf("key-tags: %+v", all)
	}
	if own := s.taggings("user", "first"); own[0].Tag != "rãdio" || own[0].KeyTag.Label != "radio" {
		t.Errorf("the first user sees %+v", own)
	}
}

func TestAwkwardTextStaysText(t *testing.T) {
	awkward := []string{"a/b", "Checked by: 4.21.4", "Silva, J.", `a "b c"`, "850", "a+b %2F", "=1+1", "<b>x</b>", `"> .`, `{"$ne": 1}`}
	testkit.EachStore(t, func(t *testing.T, store storage.Store) {
		s := newSite(t, Config{Tagging: testkit.ServiceOn(t, store)})
		for _, text := range awkward {
			s.tag(text, text, text)
		}
		rows, err := csv.NewReader(strings.NewReader(string(s.admin.Get("/api/v1/export", "format", "csv").Want(http.StatusOK).Body))).ReadAll()
		if err != nil || len(rows) != len(awkward)+1 {
			t.Fatalf("the export has %d rows: %v", len(rows), err)
		}
		column := slices.Index(rows[0], "tag")
		for _, text := range awkward {
			cell := strings.Replace(text, "=", "'=", 1)
			if !slices.ContainsFunc(rows, func(row []string) bool { return row[column] == cell }) {
				t.Errorf("the export lacks %q", cell)
			}
			own := s.taggings("user", text)
			if len(own) != 1 || own[0].Tag != text || own[0].Item != text || !slices.Equal(s.found(s.admin, "q", text), []string{text}) {
				t.Fatalf("%q came back as %+v", text, own)
			}
			s.admin.Get("/api/v1/record", "item", text, "format", "rdfxml").Want(http.StatusOK).Lacks("<b>")
			s.repository.Do(http.MethodDelete, "/api/v1/taggings/"+own[0].ID, nil).Want(http.StatusNoContent)
		}
		if left := s.taggings(); len(left) != 0 {
			t.Errorf("left: %+v", left)
		}
	})
}

func TestATextBoxIsSplitInAnyScript(t *testing.T) {
	s := newSite(t, Config{})
	var tags []string
	reply := s.repository.Post("/api/v1/taggings", `{"item": "i", "user": "u", "text": "历史，文学; \"Silva, J.\", a \"b c\",,"}`).Want(http.StatusCreated)
	for _, got := range testkit.JSON[taggingsReply](reply).Taggings {
		tags = append(tags, got.Tag)
	}
	if want := []string{"历史", "文学", "Silva, J.", `a "b c"`}; !slices.Equal(tags, want) {
		t.Errorf("got %q, want %q", tags, want)
	}
}

func TestAnInvisibleTagIsRefusedByName(t *testing.T) {
	s := newSite(t, Config{})
	for tag, named := range map[string]string{"   ": `\"   \"`, "\u200b\u200d\ufeff": `u200b`, "bell\a": "bell", "a\x00b": `x00b`, "": `\"\"`} {
		s.repository.Post("/api/v1/taggings", tagging.Post{Item: "i", User: "u", Tags: []string{"fine", tag}}).Want(http.StatusUnprocessableEntity).Has(named)
	}
	s.admin.Get("/api/v1/record", "item", "i").Want(http.StatusNotFound)
}

func TestClientsThatRaceAllSucceed(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, store storage.Store) {
		s := newSite(t, Config{Tagging: testkit.ServiceOn(t, store)})
		testkit.Run(t, s.service.Run)
		var clients sync.WaitGroup
		var created atomic.Int32
		post := func(user, tag string) int {
			reply, err := s.repository.Try(http.MethodPost, "/api/v1/taggings", tagging.Post{Item: "item", User: user, Tags: []string{tag}})
			if err != nil || reply.Status > http.StatusCreated {
				t.Errorf("%v: %s", err, reply.Body)
			}
			return reply.Status
		}
		for i := range 25 {
			clients.Go(func() { post(fmt.Sprint("user", i), []string{"Rails", "rails"}[i%2]) })
			clients.Go(func() {
				if post("one user", "rails") == http.StatusCreated {
					created.Add(1)
				}
			})
		}
		clients.Wait()
		if err := s.service.Settle(t.Context()); err != nil {
			t.Fatal(err)
		}
		if all := s.keyTags(); len(all) != 1 || all[0].Count != 26 || len(s.taggings("user", "one user")) != 1 || created.Load() != 1 {
			t.Errorf("the repeated post was created %d times; key-tags: %+v", created.Load(), all)
		}
	})
}

func TestRenamingToAnotherLabelOffersAMerge(t *testing.T) {
	s := newSite(t, Config{})
	posted := append(s.tag("a", "ann", "fp"), s.tag("b", "bob", "functional programming")...)
	refusal := s.admin.Post("/api/v1/decisions", tagging.Proposal{Kind: tagging.Rename, KeyTag: posted[0].KeyTag.ID, Label: "Functional Programming"})
	offer := testkit.JSON[tagging.LabelTaken](refusal.Want(http.StatusConflict).Has("functional programming", "merge"))
	if offer.KeyTag != posted[1].KeyTag {
		t.Errorf("the refusal names %+v", offer.KeyTag)
	}
	s.decide(offer.Merge)
	if all := s.keyTags(); len(all) != 1 || all[0].KeyTagRef != posted[1].KeyTag {
		t.Errorf("after the merge that was offered: %+v", all)
	}
}

func TestAMergeHoldsForNewTagsAndUndoesExactly(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, store storage.Store) {
		s := newSite(t, Config{Tagging: testkit.ServiceOn(t, store)})
		short, long := s.tag("a", "ann", "fp")[0].KeyTag, s.tag("b", "bob", "functional programming")[0].KeyTag
		state := func() string {
			return string(s.admin.Get("/api/v1/keytags").Body) + string(s.admin.Get("/api/v1/taggings").Body)
		}
		before := state()
		merge := tagging.Proposal{Kind: tagging.Merge, KeyTags: []string{short.ID, long.ID}}
		decision := s.decide(merge)
		s.admin.Get("/api/v1/keytags/" + short.ID).Want(http.StatusOK).Has(long.ID)
		s.undo(decision)
		if after := state(); after != before {
			t.Errorf("before: %s\nafter: %s", before, after)
		}
		s.admin.Post("/api/v1/decisions/"+decision.ID+"/undo", nil).Want(http.StatusConflict)

		s.decide(merge)
		if again := s.tag("b", "bob", "FP")[0]; again.KeyTag != long {
			t.Errorf("a new spelling went to %+v", again.KeyTag)
		}
		for _, statements := range s.record("b").STAP {
			if len(statements) != 1 || statements[0].Users != 1 {
				t.Errorf("a user with both spellings: %+v", statements)
			}
		}
	})
}

func TestNearTagsDoNotChain(t *testing.T) {
	s := newSite(t, Config{})
	for i := range 40 {
		s.tag(fmt.Sprint("item", i), fmt.Sprint("user", i), "folksonomy")
	}
	s.tag("item1", "b", "folksonmy")
	s.tag("item2", "c", "folksnmi")
	if a := s.keyTagOf("folksonomy"); s.keyTagOf("folksonmy").ID != a.ID || s.keyTagOf("folksnmi").ID == a.ID {
		t.Errorf("key-tags: %+v", s.keyTags())
	}
}

func TestASplitOutlastsARebuild(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, store storage.Store) {
		s := newSite(t, Config{Tagging: testkit.ServiceOn(t, store)})
		id := s.tag("a", "ann", "polish", "Polish", "POLISH")[0].KeyTag.ID
		decision := s.decide(tagging.Proposal{Kind: tagging.Split, Tag: "Polish"})
		if _, err := s.service.Rebuild(t.Context()); err != nil {
			t.Fatal(err)
		}
		restarted := newSite(t, Config{Tagging: testkit.ServiceOn(t, store)})
		apart := restarted.keyTagOf("Polish")
		if len(apart.Variants) != 1 || restarted.keyTagOf("polish").ID != id || restarted.tag("b", "bob", "Polish")[0].KeyTag.ID != apart.ID {
			t.Errorf("key-tags: %+v", restarted.keyTags())
		}
		s.undo(decision)
		s.admin.Get("/api/v1/keytags/" + apart.ID).Want(http.StatusOK).Has(id)
	})
}
