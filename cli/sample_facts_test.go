package cli_test

import (
	"net/http"
	"slices"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// wantSample checks what every release must keep of the sample. No verdict of the classifier is
// among it.
func wantSample(t *testing.T, admin testkit.Client, given handedOut) {
	t.Helper()
	get := func(client testkit.Client, path string, pairs ...string) testkit.Reply {
		t.Helper()
		return client.Get("/api/v1"+path, pairs...).Want(http.StatusOK)
	}
	repository, researcher := admin.As(given.RepositoryKey), admin.As(given.ResearcherKey)
	admin.As(given.RevokedKey).Get("/api/v1/review").Want(http.StatusUnauthorized)

	byTag := map[string]tagging.Classified{}
	for _, kept := range testkit.JSON[struct{ Taggings []tagging.Classified }](get(admin, "/taggings", "item", harvested, "user", stayer)).Taggings {
		byTag[kept.Tag] = kept
	}
	for tag, id := range given.Taggings {
		if kept := byTag[tag]; kept.ID != id || kept.Source != source || kept.TaggedAt.IsZero() {
			t.Errorf("the tagging %q had the id %s, and is now %+v", tag, id, kept)
		}
		get(admin, "/keytags/"+given.KeyTags[tag]).Has(`"tag":"` + tag + `"`)
	}
	if silt := byTag["sediment"]; silt.KeyTag.Label != "Silt" || !slices.Equal(silt.Properties, []profile.Property{"rate"}) ||
		byTag["estuaries"].KeyTag != byTag["river mouths"].KeyTag {
		t.Errorf("a decision is not in force: %+v", byTag)
	}
	get(admin, "/decisions").Has(`"id":"` + given.Merge + `"`)
	get(repository, "/taggings", "user", stayer).Has(given.Taggings["charts"])
	get(researcher, "/record", "item", harvested).Has("On rivers", "hidrologia", `"charts"`, mapsConcept, citation).Lacks("junk")
	get(admin, "/harvests").Has("/oai")

	get(admin, "/vocabularies").Has(`"name":"terms"`)
	get(admin, "/concepts", "q", "mapmaking").Has(mapsConcept)
	get(admin, "/properties").Has("courseCode", "geo101")
	get(admin, "/profiles").Has("thesis")
	get(admin, "/references", "item", harvested, "status", "settled").Has(given.Reference, citation)
	get(admin, "/lattes/people").Has("Ana Nenhures", "1000000000000001")
	get(admin, "/lattes/works").Has("Cataloguing imaginary clouds", "2020")
	get(admin, "/lattes/record", "id", "1000000000000001-1").Has(`"revision":2`, "2019")

	get(admin, "/journal/transitions", "item", article).Has("UnderReview", "Accepted", "Published")
	get(admin, "/journal/board", "state", "Submitted").Has("draft-1")
	get(admin, "/record", "item", article).Has("io:isReviewedIn", "review-1", mapsConcept)
	researcher.Get("/api/v1/record", "item", "draft-1").Want(http.StatusNotFound)
	get(researcher, "/journal/comments", "item", article).Has(given.Comment, "It holds")
	get(repository, "/journal/interests", "user", stayer).Has("A. Author")
	admin.As("").Get(given.Feeds[stayer]).Want(http.StatusOK).Has("Deltas of nowhere")
}
