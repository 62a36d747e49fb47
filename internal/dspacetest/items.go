package dspacetest

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/tagloom/tagloom/internal/dspacerest"
)

type entry struct {
	dspacerest.Item
	bundles []dspacerest.Bundle
}

// AddItem archives an item as if someone else had deposited it, and returns it with its UUID and
// its Handle. The Handles run from 123456789/1.
func (s *Server) AddItem(metadata dspacerest.Metadata) dspacerest.Item {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.archive(dspacerest.Item{Metadata: metadata, InArchive: true, Discoverable: true})
}

// AddBundle gives an item a bundle. Full text is in the one named ORIGINAL.
func (s *Server) AddBundle(uuid, name string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	item := s.find(uuid)
	item.bundles = append(item.bundles, dspacerest.Bundle{UUID: s.newUUID(), Name: name})
}

// Item returns an item as it now is, or a zero one.
func (s *Server) Item(uuid string) dspacerest.Item {
	s.mu.Lock()
	defer s.mu.Unlock()
	if found := s.find(uuid); found != nil {
		return found.Item
	}
	return dspacerest.Item{}
}

// Items returns every item, withdrawn ones too, oldest first.
func (s *Server) Items() []dspacerest.Item {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.filter(func(dspacerest.Item) bool { return true })
}

func (s *Server) newUUID() string { return fmt.Sprintf("d5face00-0000-4000-8000-%012x", s.next()) }

// archive adds what DSpace adds on deposit, so a client cannot expect to read back just what it sent.
func (s *Server) archive(item dspacerest.Item) dspacerest.Item {
	item.UUID, item.Handle, item.Type = s.newUUID(), fmt.Sprint("123456789/", len(s.items)+1), "item"
	metadata := dspacerest.Metadata{"dc.date.accessioned": {dspacerest.Text("2020-01-01T00:00:00Z", "")}}
	maps.Copy(metadata, item.Metadata)
	metadata["dc.identifier.uri"] = append(slices.Clip(metadata["dc.identifier.uri"]), dspacerest.Text("http://hdl.handle.net/"+item.Handle, ""))
	item.Metadata = metadata
	s.items = append(s.items, &entry{Item: item})
	return item
}

func (s *Server) find(uuid string) *entry {
	if at := slices.IndexFunc(s.items, func(e *entry) bool { return e.UUID == uuid }); at >= 0 {
		return s.items[at]
	}
	return nil
}

func (s *Server) filter(keep func(dspacerest.Item) bool) (kept []dspacerest.Item) {
	for _, item := range s.items {
		if keep(item.Item) {
			kept = append(kept, item.Item)
		}
	}
	return kept
}

func (s *Server) withItem(next func(http.ResponseWriter, *http.Request, *entry)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if item := s.find(r.PathValue("uuid")); item != nil {
			next(w, r, item)
			return
		}
		refuse(w, http.StatusNotFound, "no such item")
	}
}

func (s *Server) getItem(w http.ResponseWriter, r *http.Request, item *entry) {
	shown := item.Item
	if shown.Withdrawn && !s.loggedIn(r) {
		shown.Metadata = dspacerest.Metadata{}
	}
	respond(w, http.StatusOK, shown)
}

func (s *Server) listItems(w http.ResponseWriter, r *http.Request) {
	respond(w, http.StatusOK, paged(r, "items", s.filter(func(item dspacerest.Item) bool { return item.InArchive })))
}

func (s *Server) listBundles(w http.ResponseWriter, r *http.Request, item *entry) {
	respond(w, http.StatusOK, paged(r, "bundles", item.bundles))
}

func (s *Server) createItem(w http.ResponseWriter, r *http.Request) {
	var item dspacerest.Item
	if !decode(w, r, &item) {
		return
	}
	if r.URL.Query().Get("owningCollection") != Collection || !item.InArchive {
		refuse(w, http.StatusBadRequest, "an item needs an owningCollection that exists, and inArchive")
		return
	}
	for name := range item.Metadata {
		if !s.fields[name] {
			refuse(w, http.StatusUnprocessableEntity, "%s is not a registered field", name)
			return
		}
	}
	respond(w, http.StatusCreated, s.archive(item))
}

type operation struct {
	Op    string          `json:"op"`
	Path  string          `json:"path"`
	Value json.RawMessage `json:"value"`
}

// patchItem applies all of a patch or none of it.
func (s *Server) patchItem(w http.ResponseWriter, r *http.Request, item *entry) {
	var patch []operation
	if !decode(w, r, &patch) {
		return
	}
	changed := item.Item
	changed.Metadata = maps.Clone(changed.Metadata)
	for _, step := range patch {
		if err := s.apply(&changed, step); err != nil {
			refuse(w, http.StatusUnprocessableEntity, "%v", err)
			return
		}
	}
	item.Item = changed
	respond(w, http.StatusOK, changed)
}

func (s *Server) apply(item *dspacerest.Item, step operation) error {
	if step.Op == "replace" && step.Path == "/withdrawn" {
		err := json.Unmarshal(step.Value, &item.Withdrawn)
		item.InArchive = !item.Withdrawn
		return err
	}
	name, ok := strings.CutPrefix(step.Path, "/metadata/")
	switch {
	case !ok || !s.fields[name]:
		return fmt.Errorf("%s is not a registered field", name)
	case step.Op == "remove" && len(item.Metadata[name]) > 0:
		delete(item.Metadata, name)
		return nil
	case step.Op == "add":
		var values []dspacerest.Value
		err := json.Unmarshal(step.Value, &values)
		item.Metadata[name] = values
		return err
	}
	return fmt.Errorf("cannot %s %s", step.Op, step.Path)
}

// search knows one form of query, field:"text".
func (s *Server) search(w http.ResponseWriter, r *http.Request) {
	type embedding map[string]map[string]dspacerest.Item
	name, quoted, _ := strings.Cut(r.URL.Query().Get("query"), ":")
	text, _ := strconv.Unquote(quoted)
	var hits []embedding
	for _, item := range s.items {
		if !s.StaleIndex && item.InArchive && item.Metadata.Has(name, text) {
			hits = append(hits, embedding{"_embedded": {"indexableObject": item.Item}})
		}
	}
	respond(w, http.StatusOK, map[string]map[string]page[embedding]{"_embedded": {"searchResult": paged(r, "objects", hits)}})
}
