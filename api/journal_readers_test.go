package api

import (
	"encoding/xml"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/journal"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

func (s *site) comment(draft journal.Draft) string {
	s.t.Helper()
	return testkit.JSON[journal.Comment](s.repository.Post(journalAPI+"comments", draft).Want(http.StatusCreated)).ID
}

func (s *site) moderate(id string, status journal.Status) {
	s.t.Helper()
	s.admin.Do(http.MethodPut, journalAPI+"comments/"+id+"/status", map[string]any{"status": status}).Want(http.StatusOK)
}

// threadOf gives each comment's text after a dash for each level of its depth.
func threadOf(client testkit.Client, query ...string) (lines []string) {
	client.T.Helper()
	for _, c := range testkit.JSON[commentsReply](client.Get(journalAPI+"comments", query...).Want(http.StatusOK)).Comments {
		lines = append(lines, strings.Repeat("-", c.Depth)+c.Text)
	}
	return lines
}

// choose returns the path of the reader's feed.
func (s *site) choose(user string, choice journal.Choice) string {
	s.t.Helper()
	reply := s.repository.Do(http.MethodPut, journalAPI+"interests", struct {
		journal.Reader
		journal.Choice
	}{journal.Reader{User: user}, choice}).Want(http.StatusOK)
	return strings.TrimPrefix(testkit.JSON[interestsReply](reply).Feed, s.anonymous.URL)
}

// feedOf returns the ids of a feed's articles, from their titles.
func feedOf(s *site, path string) []string {
	s.t.Helper()
	var feed struct {
		XMLName xml.Name `xml:"http://www.w3.org/2005/Atom feed"`
		Titles  []string `xml:"entry>title"`
	}
	if err := xml.Unmarshal(s.anonymous.Do(http.MethodGet, path, nil).Want(http.StatusOK).Body, &feed); err != nil {
		s.t.Fatal(err)
	}
	for i, title := range feed.Titles {
		feed.Titles[i] = strings.TrimPrefix(title, "On ")
	}
	return feed.Titles
}

func idsOf(reply testkit.Reply) (ids []string) {
	for _, item := range testkit.JSON[searchReply](reply.Want(http.StatusOK)).Items {
		ids = append(ids, item.ID)
	}
	return ids
}

func TestJournalComments(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, store storage.Store) {
		s := newJournalSite(t, store)
		s.article("a", journal.Published).Want(http.StatusOK)
		first := s.comment(journal.Draft{Item: "a", User: "user-ana", Name: "Ana Lima", Text: "first"})
		second := s.comment(journal.Draft{Item: "a", User: "user-ana", Name: "Hidden Name", Text: "second", Anonymous: true})
		reply := s.comment(journal.Draft{Item: "a", User: "user-rui", Text: "<b>reply</b>", Parent: first})
		spam := s.comment(journal.Draft{Item: "a", Text: "spam", Parent: reply})
		wantTexts(t, threadOf(s.anonymous, "item", "a"))
		wantTexts(t, threadOf(s.researcher, "item", "a", "status", "pending"))
		wantTexts(t, threadOf(s.admin, "status", "pending"), "first", "-<b>reply</b>", "--spam", "second")

		for _, id := range []string{first, second, reply} {
			s.moderate(id, journal.Approved)
		}
		s.moderate(spam, journal.Rejected)
		other := s.anonymous.As(testkit.Key(t, s.service, tagging.Repository, "other"))
		for _, client := range []testkit.Client{s.anonymous, s.researcher, other} {
			wantTexts(t, threadOf(client, "item", "a"), "first", "-<b>reply</b>", "second")
			client.Get(journalAPI+"comments", "item", "a").Has("Ana Lima").Lacks("user-", "curator", "library")
		}
		s.admin.Get(journalAPI+"comments", "item", "a").Has("user-rui").Lacks("Hidden Name")
		other.Do(http.MethodDelete, journalAPI+"comments/"+first, nil).Want(http.StatusNotFound)
		other.Do(http.MethodDelete, "/api/v1/users?user=user-rui", nil).Want(http.StatusNoContent)

		feed := s.choose("user-ana", journal.Choice{Authors: []string{"Silva"}})
		s.admin.Do(http.MethodDelete, "/api/v1/users?user=user-ana", nil).Want(http.StatusNoContent)
		s.repository.Do(http.MethodDelete, journalAPI+"comments/"+spam, nil).Want(http.StatusNoContent)
		wantTexts(t, threadOf(s.admin), "-<b>reply</b>")
		s.anonymous.Do(http.MethodGet, feed, nil).Want(http.StatusNotFound)
	})
}

func TestJournalRefusesBadInput(t *testing.T) {
	s := newJournalSite(t, testkit.SQLite(t))
	s.article("a", journal.Published).Want(http.StatusOK)
	s.article("b", journal.Published).Want(http.StatusOK)
	elsewhere := s.comment(journal.Draft{Item: "b", Text: "kept"})
	for _, draft := range []journal.Draft{
		{Text: "x"}, {Item: "a"}, {Item: "a", Text: " \u200b"}, {Item: "a", Text: "a\x00b"}, {Item: "a", Text: strings.Repeat("é", 10001)},
		{Item: "a", Text: "x", Parent: "none\x00"}, {Item: "a", Text: "x", Parent: elsewhere}, {Item: "a", Text: "x", User: "\x01"},
	} {
		s.repository.Post(journalAPI+"comments", draft).Want(http.StatusUnprocessableEntity)
	}
	s.repository.Post(journalAPI+"comments", journal.Draft{Item: "none", Text: "x"}).Want(http.StatusNotFound)
	s.admin.Do(http.MethodPut, journalAPI+"comments/"+elsewhere+"/status", `{"status": "fine"}`).Want(http.StatusUnprocessableEntity)
	s.admin.Do(http.MethodPut, journalAPI+"comments/%ff/status", `{"status": "approved"}`).Want(http.StatusNotFound)
	wantTexts(t, threadOf(s.admin, "status", "pending"), "kept")

	for _, body := range []string{`{}`, `{"user": "u", "keytags": ["none"]}`, `{"user": "u", "concepts": ["urn:none"]}`, `{"user": "u", "authors": [" "]}`} {
		s.repository.Do(http.MethodPut, journalAPI+"interests", body).Want(http.StatusUnprocessableEntity)
	}
	s.repository.Get(journalAPI+"interests", "user", "u").Want(http.StatusOK).Lacks("feed")
	for path, status := range map[string]int{
		"/feed?tag=x": 422, "/feed?section=a": 404, "/feed?keytag=none": 404, "/feed/private": 404, journalAPI + "board?state=Lost": 422,
		journalAPI + "comments?cursor=*": 400, journalAPI + "search?user=u&cursor=-1": 400, journalAPI + "subjects": 422,
	} {
		s.admin.Do(http.MethodGet, path, nil).Want(status)
	}
}

// smallJournal has four published articles, from the oldest to the newest, and a section.
func smallJournal(t *testing.T, store storage.Store) (s *site, maps, rivers string) {
	s = newJournalSite(t, store)
	maps = s.tag("old", "ana", "cartography")[0].KeyTag.ID // before it is described
	s.article("old", journal.Published, "dcterms:issued", "2001", "dcterms:isPartOf", "geo").Want(http.StatusOK)
	s.article("both", journal.Published, "dcterms:issued", "2002-03", "dc:creator", "Rocha, Eva").Want(http.StatusOK)
	s.article("wet <&>", journal.Published, "dc:date", "2002-04-01").Want(http.StatusOK)
	s.article("new", journal.Accepted, "dc:creator", "Éva Rocha", "dcterms:isPartOf", "geo").Want(http.StatusOK)
	s.move("new", journal.Published).Want(http.StatusCreated)
	s.putFields("geo", "io:documentGenre", "Section", "dc:title", "Geography", "dcterms:hasPart", "both").Want(http.StatusOK)
	s.tag("both", "rui", "Cartography", "hydrology", "toread")
	rivers = s.tag("wet <&>", "eva", "hydrology")[0].KeyTag.ID
	return s, maps, rivers
}

func TestJournalPublicFeeds(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, store storage.Store) {
		s, maps, rivers := smallJournal(t, store)
		wantTexts(t, feedOf(s, "/feed"), "new", "wet <&>", "both", "old")
		wantTexts(t, feedOf(s, "/feed?section=geo"), "new", "both", "old")
		wantTexts(t, feedOf(s, "/feed?keytag="+maps), "both", "old")
		s.anonymous.Get("/feed", "keytag", s.keyTags("q", "toread")[0].ID).Want(http.StatusNotFound)

		merge := s.decide(tagging.Proposal{Kind: "merge", KeyTags: []string{maps, rivers}})
		wantTexts(t, feedOf(s, "/feed?keytag="+maps), "wet <&>", "both", "old")
		s.undo(merge)
		s.move("old", journal.Archived).Want(http.StatusCreated)
		s.repository.Do(http.MethodDelete, "/api/v1/users?user=rui", nil).Want(http.StatusNoContent)
		wantTexts(t, feedOf(s, "/feed?keytag="+maps))

		again := s.anonymous
		again.Header = http.Header{"If-None-Match": {again.Get("/feed").Header.Get("ETag")}}
		again.Get("/feed").Want(http.StatusNotModified)
	})
}

func TestJournalRebuildMendsItsIndex(t *testing.T) {
	store := testkit.SQLite(t)
	s := newJournalSite(t, store)
	// A service without the journal's hooks leaves what a crash after the write would.
	_, err := testkit.ServiceOn(t, store).PutItem(t.Context(), tagging.Operator(), tagging.Item{ID: "a", Metadata: profile.Metadata{
		"io:documentGenre": {{Value: "BriefNews"}}, "io:documentState": {{Value: "Published"}},
	}})
	wantTexts(t, feedOf(s, "/feed"))
	if err == nil {
		_, err = s.service.Rebuild(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	wantTexts(t, feedOf(s, "/feed"), "a")
}

func TestJournalInterests(t *testing.T) {
	s, maps, rivers := smallJournal(t, testkit.SQLite(t))
	s.repository.Get(journalAPI+"interests", "user", "rui").Want(http.StatusOK).Has(`"keytags":[],`, maps, rivers, "Rocha, Eva").Lacks("toread", "Silva")

	feed := s.choose("rui", journal.Choice{KeyTags: []string{rivers}, Authors: []string{"eva rocha"}})
	wantTexts(t, feedOf(s, feed), "new", "wet <&>", "both")
	if ranked := idsOf(s.repository.Get(journalAPI+"search", "user", "rui", "title", "on")); len(ranked) != 4 || ranked[0] != "both" || ranked[3] != "old" {
		t.Errorf("%q", ranked)
	}
	wantTexts(t, idsOf(s.repository.Get(journalAPI+"search", "user", "rui", "creator", "silva")), "wet <&>", "old")
	wantTexts(t, idsOf(s.repository.Get(journalAPI+"search", "user", "rui", "creator", "silva", "limit", "1", "cursor", "1")), "old")
	if same := s.choose("rui", journal.Choice{KeyTags: []string{maps}}); same != feed {
		t.Errorf("the feed moved to %s", same)
	}
	wantTexts(t, idsOf(s.repository.Get(journalAPI+"search", "user", "rui", "creator", "silva")), "old", "wet <&>")
	s.anonymous.As(testkit.Key(t, s.service, tagging.Repository, "other")).Get(journalAPI+"interests", "user", "rui").Lacks("feed", maps)
	s.repository.Do(http.MethodPut, journalAPI+"interests", `{"user": "rui", "newFeed": true}`).Want(http.StatusOK)
	s.anonymous.Do(http.MethodGet, feed, nil).Want(http.StatusNotFound)

	s.tag("old", "eva", "hydrology")
	if err := s.service.Settle(t.Context()); err != nil {
		t.Fatal(err)
	}
	wantTexts(t, idsOf(s.anonymous.Get(journalAPI+"related", "item", "both")), "old", "new", "wet <&>")
}

func TestJournalOfManyArticles(t *testing.T) {
	s := newJournalSite(t, testkit.SQLite(t))
	var deposits []tagging.Deposit
	for i := range 1500 {
		deposits = append(deposits, tagging.Deposit{ID: fmt.Sprint(i), Keywords: []profile.Value{{Value: "cartography"}}, Metadata: profile.Metadata{
			"io:documentGenre": {{Value: "ScientificArticle"}}, "io:documentState": {{Value: "Published"}}, "dcterms:issued": {{Value: fmt.Sprint(1000 + i)}},
			"dc:title": {{Value: fmt.Sprint("On ", i)}}, "dc:creator": {{Value: fmt.Sprint("Author ", i%50)}},
		}})
	}
	if _, err := s.service.PutDeposits(t.Context(), "library", deposits); err != nil {
		t.Fatal(err)
	}
	// The newest lose the keyword, and stay filed under it.
	for i := 1440; i < 1500; i++ {
		deposits[i].Keywords = nil
	}
	keyTag := s.keyTags()[0].ID
	if _, err := s.service.PutDeposits(t.Context(), "library", deposits[1440:]); err != nil {
		t.Fatal(err)
	}
	if feed := feedOf(s, "/feed?keytag="+keyTag); len(feed) != 50 || feed[0] != "1439" || feed[49] != "1390" {
		t.Errorf("%q", feed)
	}
	s.choose("rui", journal.Choice{Authors: []string{"Author 7"}})
	if ranked := s.repository.Get(journalAPI+"search", "user", "rui", "limit", "30"); strings.Count(string(ranked.Body), `"Author 7"`) != 30 {
		t.Errorf("not all 30 of the author's articles come first: %q", idsOf(ranked))
	}
}
