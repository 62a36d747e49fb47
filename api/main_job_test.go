package api

import (
	"net/http"
	"slices"
	"testing"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

func TestTagsBecomeASTAPRecord(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, store storage.Store) {
		s := newSite(t, Config{Tagging: testkit.ServiceOn(t, store)})
		s.repository.Do(http.MethodPut, "/api/v1/items",
			`{"id": "p1", "metadata": {"dc:title": [{"value": "Small archives", "lang": "en"}], "dc:creator": [{"value": "Ada Example"}]}}`,
		).Want(http.StatusOK)
		first := s.tag("p1", "u1", "Digital Libraries", "_toread", "excellent", "for-thesis", "ada-example")
		second := s.tag("p1", "u2", "digitallibraries")
		s.tag("p2", "u2", "digital_library")
		if first[0].KeyTag.ID != second[0].KeyTag.ID || first[4].Repeats != "dc:creator" {
			t.Errorf("replies: %+v and %+v", first, second)
		}

		if found := s.found(s.researcher, "q", "digital library"); !slices.Equal(slices.Sorted(slices.Values(found)), []string{"p1", "p2"}) {
			t.Errorf("search found %v", found)
		}
		if found := s.found(s.researcher, "q", "digital library", "title", "ARCHIVES"); !slices.Equal(found, []string{"p1"}) {
			t.Errorf("fielded search found %v", found)
		}
		record := s.record("p1")
		for property, want := range map[profile.Property]string{
			profile.Subject: "Digital Libraries", profile.Action: "_toread", profile.Rate: "excellent", profile.Utility: "for-thesis",
		} {
			if got := record.STAP[property]; len(got) != 1 || got[0].Value != want {
				t.Errorf("%s is %+v, want only %q", property, got, want)
			}
		}
		if record.STAP[profile.Subject][0].Users != 2 || len(record.Repeats) != 1 || len(record.Metadata) != 2 {
			t.Errorf("record: %+v", record)
		}

		s.repository.Do(http.MethodDelete, "/api/v1/taggings/"+first[2].ID, nil).Want(http.StatusNoContent)
		s.repository.Do(http.MethodDelete, "/api/v1/taggings/"+first[2].ID, nil).Want(http.StatusNotFound)
		s.admin.Get("/api/v1/keytags").Want(http.StatusOK).Has("_toread").Lacks("excellent")
		s.admin.Get("/api/v1/keytags/" + first[2].KeyTag.ID).Want(http.StatusOK).Has("retired").Lacks("excellent")
		if stats := testkit.JSON[tagging.Stats](s.researcher.Get("/api/v1/stats")); stats.Taggings != 6 || stats.Uses != 4 || stats.Repeats != 1 || stats.Users != 2 {
			t.Errorf("stats: %+v", stats)
		}
	})
}
