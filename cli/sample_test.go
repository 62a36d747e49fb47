package cli_test

import (
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/dspacerest"
	"github.com/tagloom/tagloom/internal/dspacetest"
	"github.com/tagloom/tagloom/internal/lattestest"
	"github.com/tagloom/tagloom/internal/oaitest"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/journal"
	"github.com/tagloom/tagloom/references"
	"github.com/tagloom/tagloom/tagging"
)

// The sample is a small collection with every kind of stored data. All of it is made up.
const (
	harvested = "oai:sample:1"
	article   = "article-1"
	source    = "library"
	// Everything that the leaver wrote holds the word "zyx", and nothing else does.
	leaver, stayer = "reader-zyx", "reader-two"
	citation       = "LIMA, Ana. Nuvens imaginárias. 2. ed. Lisboa: Editora Nenhures, 1999."
	mapsConcept    = "urn:tagloom:terms:cartography"
)

// handedOut is what clients were given while the sample was made, and may have kept.
type handedOut struct {
	RepositoryKey string `json:"repositoryKey"`
	ResearcherKey string `json:"researcherKey"`
	RevokedKey    string `json:"revokedKey"`
	// Taggings and KeyTags are the stayer's ids, by tag.
	Taggings  map[string]string `json:"taggings"`
	KeyTags   map[string]string `json:"keytags"`
	Merge     string            `json:"merge"`
	Reference string            `json:"reference"`
	Comment   string            `json:"comment"`
	// Feeds are the paths of private feeds, by user.
	Feeds map[string]string `json:"feeds"`
}

type sample struct {
	collection
	handedOut
	admin, repository testkit.Client
	browser           *http.Client
}

type withID struct{ ID string }

// fillSample stores the sample through the program's commands and routes.
func fillSample(t *testing.T, db string) (*sample, *testkit.Process) {
	s := &sample{collection: collection{t, db}}
	key := func(role, name string) string {
		return strings.TrimSpace(s.run("keys", "create", "--role", role, "--name", name))
	}
	s.RepositoryKey, s.ResearcherKey, s.RevokedKey = key("repository", source), key("researcher", "study"), key("admin", "former")
	s.run("keys", "revoke", "former")
	s.run("thesaurus", "add", tableFile(t, "terms.txt", "cartography", "UF: mapmaking", "BT: sciences"))
	s.run("profile", "property", "set", "courseCode", "--cue", "geo101")
	s.run("profile", "add", tableFile(t, "thesis.csv", "shapeID,propertyID,mandatory", "thesis,dct:title,TRUE"))
	dspace := dspacetest.New(t)
	inDSpace := dspace.AddItem(dspacerest.Metadata{"dc.title": {dspacerest.Text("On rivers", "")}})
	s.run("harvest", oaitest.New(t,
		oaitest.Record{ID: harvested, Datestamp: "2024-01-01", DC: `<dc:title>On rivers</dc:title><dc:subject xml:lang="pt">hidrologia</dc:subject>` +
			"<dc:identifier>http://hdl.handle.net/" + inDSpace.Handle + "</dc:identifier>"},
	).URL)
	login := []string{"--dspace-url", dspace.URL, "--dspace-user", dspacetest.User, "--dspace-password", dspacetest.Password}
	s.fillLattes(login)

	server := testkit.Start(t, db, "--public")
	s.admin, s.repository = server.Client, server.As(s.RepositoryKey)
	s.fillJournal()
	s.fillTags()
	s.fillReaders()
	s.run(append([]string{"dspace", "sync"}, login...)...)
	s.browser = signIn(t, server.URL, s.ResearcherKey)
	return s, server
}

func (s *sample) fillLattes(login []string) {
	cv := lattestest.CV{ID: "1000000000000001", Name: "Ana Nenhures", Citations: "NENHURES, A."}
	authors := []lattestest.Author{{Name: cv.Name, ID: cv.ID}}
	cv.Entries = []lattestest.Entry{{Sequence: 1, Title: "Cataloguing imaginary clouds", Venue: "Journal of Nowhere", Year: 2019, Authors: authors}}
	// The two CVs list a doubtful pair.
	other := lattestest.CV{ID: "1000000000000002", Name: "Rui Algures"}
	both := []lattestest.Author{{Name: cv.Name}, {Name: other.Name}}
	cv.Entries = append(cv.Entries, lattestest.Entry{Sequence: 2, Title: "Metadados para rios que não existem", Venue: "Revista Fictícia", Year: 2021, Authors: both})
	other.Entries = []lattestest.Entry{{Sequence: 1, Title: "Metadados para lagos que não existem", Venue: "Revista Fictícia", Year: 2021, Authors: both}}
	first := testkit.Command(s.t, "lattes", "import", ".", "--db", s.db)
	first.Dir = lattestest.Folder(s.t, cv, other) // a file's path is stored
	if output, err := first.CombinedOutput(); err != nil {
		s.t.Fatalf("%v: %s", err, output)
	}
	cv.Entries[0].Year = 2020
	cv.Updated = cv.Updated.AddDate(2024, 0, 0)
	s.run("lattes", "fetch", "--cnpq-url", lattestest.NewCNPq(s.t, cv).URL, "--roster", tableFile(s.t, "roster.csv", "id,tie", cv.ID+",professor"))
	s.run(append([]string{"lattes", "sync", "--collection", dspacetest.Collection}, login...)...)
}

// putDocument stores a journal's document, whose metadata is given as pairs of field and value.
func putDocument(client testkit.Client, id, genre string, pairs ...string) {
	client.T.Helper()
	type value struct {
		Value string `json:"value"`
	}
	metadata := map[string][]value{"io:documentGenre": {{genre}}}
	for i := 0; i < len(pairs); i += 2 {
		metadata[pairs[i]] = append(metadata[pairs[i]], value{pairs[i+1]})
	}
	reply := client.Do(http.MethodPut, "/api/v1/items", struct {
		ID       string             `json:"id"`
		Metadata map[string][]value `json:"metadata"`
	}{id, metadata})
	reply.Has(genre).Want(http.StatusOK)
}

func (s *sample) fillJournal() {
	putDocument(s.repository, article, "ScientificArticle", "dc:title", "Deltas of nowhere", "dc:creator", "A. Author")
	putDocument(s.repository, "draft-1", "ScientificArticle", "dc:title", "An unfinished draft", "dc:creator", "B. Author")
	putDocument(s.repository, "review-1", "Revision", "io:reviews", article, "dc:creator", "C. Reviewer")
	for _, state := range []string{"UnderReview", "Accepted", "Published"} {
		s.admin.Post("/api/v1/journal/transitions", map[string]string{"item": article, "to": state}).Want(http.StatusCreated)
	}
	s.admin.Do(http.MethodPut, "/api/v1/journal/subjects", `{"item": "`+article+`", "concepts": ["`+mapsConcept+`"]}`).Want(http.StatusOK)
}

func (s *sample) fillTags() {
	post := func(item, user string, tags ...string) []tagging.Classified {
		reply := s.repository.Post("/api/v1/taggings", tagging.Post{Item: item, User: user, Tags: tags}).Want(http.StatusCreated)
		return testkit.JSON[struct{ Taggings []tagging.Classified }](reply).Taggings
	}
	s.Taggings, s.KeyTags = map[string]string{}, map[string]string{}
	for _, made := range post(harvested, stayer, "estuaries", "river mouths", "charts", "geo101", "junk", "sediment") {
		s.Taggings[made.Tag], s.KeyTags[made.Tag] = made.ID, made.KeyTag.ID
	}
	post(article, stayer, "estuaries")
	post(harvested, leaver, "estuaries", "zyxology")
	post("https://example.org/zyx-diary", leaver, "estuaries")

	decide := func(proposal string) string {
		for tag, id := range s.KeyTags {
			proposal = strings.ReplaceAll(proposal, "<"+tag+">", `"`+id+`"`)
		}
		return testkit.JSON[withID](s.admin.Post("/api/v1/decisions", proposal).Want(http.StatusCreated)).ID
	}
	s.Merge = decide(`{"kind": "merge", "keytags": [<estuaries>, <river mouths>]}`)
	decide(`{"kind": "link", "keytag": <charts>, "data": {"concept": "` + mapsConcept + `"}}`)
	decide(`{"kind": "classify", "keytag": <sediment>, "properties": ["rate"]}`)
	decide(`{"kind": "rename", "keytag": <sediment>, "label": "Silt"}`)
	decide(`{"kind": "hide", "keytag": <junk>}`)
	undone := decide(`{"kind": "hide", "keytag": <charts>}`)
	s.admin.Post("/api/v1/decisions/"+undone+"/undo", nil).Want(http.StatusOK)
}

func (s *sample) fillReaders() {
	s.repository.Post("/api/v1/references", references.Bibliography{Item: harvested, References: []string{citation}}).Want(http.StatusCreated)
	s.repository.Post("/api/v1/references", references.Bibliography{Item: article, References: []string{citation}}).Want(http.StatusCreated)
	answer := func(item, user, verdict, comment string) string {
		reply := s.repository.Post("/api/v1/references/tasks", map[string]string{"item": item, "user": user}).Want(http.StatusOK)
		task := testkit.JSON[struct{ Task references.Task }](reply).Task
		s.repository.Post("/api/v1/references/answers", map[string]string{"task": task.ID, "user": user, "verdict": verdict, "comment": comment}).Want(http.StatusCreated)
		return task.Reference
	}
	s.Reference = answer(harvested, leaver, "confirm", "")
	answer(harvested, stayer, "confirm", "")
	answer(article, leaver, "problem", "zyx finds the year wrong")

	comment := func(post journal.Draft) string {
		post.Item = article
		id := testkit.JSON[withID](s.repository.Post("/api/v1/journal/comments", post).Want(http.StatusCreated)).ID
		s.admin.Do(http.MethodPut, "/api/v1/journal/comments/"+id+"/status", `{"status": "approved"}`).Want(http.StatusOK)
		return id
	}
	first := comment(journal.Draft{User: leaver, Name: "Zyx", Text: "zyx doubts it"})
	s.Comment = comment(journal.Draft{User: stayer, Text: "It holds", Parent: first})
	comment(journal.Draft{User: leaver, Text: "zyx, unsigned", Anonymous: true})

	s.Feeds = map[string]string{}
	for user, author := range map[string]string{leaver: "Zyx's favourite", stayer: "A. Author"} {
		reply := s.repository.Do(http.MethodPut, "/api/v1/journal/interests", `{"user": "`+user+`", "authors": ["`+author+`"]}`).Want(http.StatusOK)
		s.Feeds[user] = strings.TrimPrefix(testkit.JSON[struct{ Feed string }](reply).Feed, s.admin.URL)
	}
}

// signIn returns a client with a session of the pages.
func signIn(t *testing.T, server, key string) *http.Client {
	t.Helper()
	jar, _ := cookiejar.New(nil)
	browser := &http.Client{Jar: jar}
	response, err := browser.PostForm(server+"/admin/sign-in", url.Values{"key": {key}})
	if err != nil || response.Body.Close() != nil || response.Request.URL.Path != "/admin" {
		t.Fatal("signing in failed", err, response)
	}
	return browser
}

// browse returns a page, having required that it was not redirected.
func browse(t *testing.T, browser *http.Client, address string) string {
	t.Helper()
	response, err := browser.Get(address)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	page, err := io.ReadAll(response.Body)
	if err != nil || response.Request.URL.String() != address {
		t.Fatalf("%s led to %s (%v)", address, response.Request.URL, err)
	}
	return string(page)
}
