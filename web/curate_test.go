package web

import (
	"net/http"
	"slices"
	"testing"

	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

func TestDecisionsFromAKeyTagsPage(t *testing.T) {
	site := newTestSite(t)
	site.tag("a", "reader-1", "ontology", "ontologies", "semantics")
	site.tag("b", "reader-2", "ontology", "semantics")
	admin, id := site.client(site.AdminKey), site.keyTag("ontology").ID
	admin.get(keyTagPath(id)).expect(http.StatusOK, "3 taggings · 2 spellings", "Often on the same items. semantics")

	admin.post("/admin/rename", "keytag", id, "label", "Semantics").expect(http.StatusOK, "already called “semantics”", "Merge the two")
	admin.post("/admin/rename", "keytag", id, "label", "Formal ontology").expect(http.StatusOK, "Renamed")
	admin.post("/admin/split", "tag", "ontologies").expect(http.StatusOK, "Split “ontologies” from")
	admin.post("/admin/classify", "keytag", id, "property", "utility", "property", "depth").expect(http.StatusOK, "as Utility + Depth.")
	admin.post("/admin/classify", "keytag", id, "property", "note", "item", "b").expect(http.StatusOK, "as Note on the item b.")
	admin.get("/admin/item?id=b").expect(http.StatusOK, "Note Formal ontology")
	admin.post("/admin/hide", "keytag", id).expect(http.StatusOK, "Hid")
	admin.get("/admin/keytags?status=hidden").expect(http.StatusOK, "Formal ontology Hidden")
	admin.get(keyTagPath(id)).expect(http.StatusOK, "Renamed", "Hid").lacks("No items found")
	if got := site.keyTag("ontology"); got.Label != "Formal ontology" || got.Count != 2 || got.Status != tagging.Hidden ||
		!slices.Equal(got.Properties, []profile.Property{profile.Utility, profile.Depth}) {
		t.Errorf("after the decisions: %+v", got)
	}

	admin.post("/admin/merge", "keytag", id, "into", "unheard-of").expect(http.StatusUnprocessableEntity, "Nobody has used")
	admin.post("/admin/decisions/undo", "id", "1", "id", "2", "id", "3", "id", "4", "id", "5").expect(http.StatusOK, "5 decisions were undone.")
	if got := site.keyTag("ontology"); got.Label != "ontology" || got.Count != 3 || got.Status != "" {
		t.Errorf("after undoing them: %+v", got)
	}
	admin.get(keyTagPath("nonsense")).expect(http.StatusNotFound)
}

func TestBlockList(t *testing.T) {
	site := newTestSite(t)
	admin := site.client(site.AdminKey)
	admin.post("/admin/moderation", "tags", "fine\r\nbad\x01tag").expect(http.StatusUnprocessableEntity, "control character", "No tag is blocked.")
	admin.post("/admin/moderation", "tags", "casino\r\n\r\nCasinos\r\ncheap pills\r\n").expect(http.StatusOK, "2 tags were added")
	site.tag("a", "reader-1", "CASINOS", "probability")
	admin.get("/item?id=a").expect(http.StatusOK, "probability").lacks("CASINOS")
	admin.post("/admin/decisions/undo", "id", "1")
	admin.get("/item?id=a").expect(http.StatusOK, "CASINOS")
	admin.get("/admin/moderation").expect(http.StatusOK, "cheap pills").lacks("casino")
}

func TestHoldingNewTags(t *testing.T) {
	site := newTestSite(t)
	site.tag("a", "reader-1", "probability")
	check(t, site.Core.Settle(t.Context()))
	admin := site.client(site.AdminKey)
	admin.post("/admin/moderation/hold", "hold", "on")
	site.tag("b", "reader-1", "probability", "genetics", "astronomy")
	admin.get("/admin/review/held").expect(http.StatusOK, "Awaiting approval 2")
	admin.get("/item?id=b").expect(http.StatusOK, "probability").lacks("genetics")
	admin.post("/admin/review", "verdict", "approve", "entry", site.keyTag("genetics").ID).expect(http.StatusOK)
	admin.get("/item?id=b").expect(http.StatusOK, "genetics").lacks("astronomy")
	admin.post("/admin/moderation/hold", "hold", "off").expect(http.StatusOK, "Start holding")
	admin.get("/item?id=b").expect(http.StatusOK, "astronomy")
}

// Two proposed groups may share a member, and a page may be older than another curator's merge.
func TestMergingOverlappingGroups(t *testing.T) {
	site := newTestSite(t)
	site.tag("a", "reader-1", "genetics", "heredity", "inheritance")
	a, b, c := site.keyTag("genetics").ID, site.keyTag("heredity").ID, site.keyTag("inheritance").ID
	form := []string{"verdict", "merge"}
	for entry, members := range map[string][]string{a: {a, b}, b: {b, c}, c: {c, a}} {
		form = append(form, "entry", entry)
		for _, id := range members {
			form = append(form, "group-"+entry, id, "member-"+entry, id)
		}
	}
	admin := site.client(site.AdminKey)
	admin.post("/admin/review", "verdict", "merge", "entry", a, "group-"+a, a, "group-"+a, b, "member-"+a, a).expect(http.StatusOK, "two members or more")
	admin.post("/admin/review", form...).expect(http.StatusOK, `"decisions":["1","2"]`).lacks("detail")
	if got := site.keyTag("heredity").Count; got != 3 {
		t.Errorf("the merged key-tag has %d taggings, want 3", got)
	}
}
