package dspacetest

import (
	"net/http"
	"slices"
	"strconv"
	"strings"
)

// stockFields are the commonly used part of a new installation's registry.
var stockFields = strings.Fields(`dc.contributor dc.contributor.advisor dc.contributor.author dc.contributor.editor
	dc.creator dc.date dc.date.accessioned dc.date.available dc.date.issued dc.description dc.description.abstract
	dc.description.provenance dc.description.uri dc.format dc.format.extent dc.identifier dc.identifier.citation
	dc.identifier.doi dc.identifier.isbn dc.identifier.issn dc.identifier.other dc.identifier.uri dc.language
	dc.language.iso dc.publisher dc.relation dc.relation.ispartof dc.relation.ispartofseries dc.relation.uri dc.rights
	dc.source dc.subject dc.subject.classification dc.subject.other dc.title dc.title.alternative dc.type
	dcterms.audience dcterms.subject dcterms.type`)

type schema struct {
	ID        int    `json:"id"`
	Prefix    string `json:"prefix"`
	Namespace string `json:"namespace"`
}

type field struct {
	Element   string `json:"element"`
	Qualifier string `json:"qualifier"`
}

// Register adds fields, and their schemas, to the registry.
func (s *Server) Register(fields ...string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, name := range fields {
		s.fields[name] = true
		if prefix, _, _ := strings.Cut(name, "."); !s.hasSchema(prefix) {
			s.schemas = append(s.schemas, schema{ID: len(s.schemas) + 1, Prefix: prefix})
		}
	}
}

func (s *Server) hasSchema(prefix string) bool {
	return slices.ContainsFunc(s.schemas, func(known schema) bool { return known.Prefix == prefix })
}

func (s *Server) listSchemas(w http.ResponseWriter, r *http.Request) {
	respond(w, http.StatusOK, paged(r, "metadataschemas", s.schemas))
}

func (s *Server) createSchema(w http.ResponseWriter, r *http.Request) {
	var added schema
	if !decode(w, r, &added) {
		return
	}
	if added.Prefix == "" || added.Namespace == "" || s.hasSchema(added.Prefix) {
		refuse(w, http.StatusUnprocessableEntity, "a schema needs a new prefix and a namespace")
		return
	}
	added.ID = len(s.schemas) + 1
	s.schemas = append(s.schemas, added)
	respond(w, http.StatusCreated, added)
}

func (s *Server) createField(w http.ResponseWriter, r *http.Request) {
	var added field
	if !decode(w, r, &added) {
		return
	}
	id, _ := strconv.Atoi(r.URL.Query().Get("schemaId"))
	if id < 1 || id > len(s.schemas) || added.Element == "" || strings.ContainsAny(added.Element+added.Qualifier, "., ") {
		refuse(w, http.StatusUnprocessableEntity, "no such schema, or a bad field name")
		return
	}
	name := strings.TrimSuffix(s.schemas[id-1].Prefix+"."+added.Element+"."+added.Qualifier, ".")
	if s.fields[name] {
		refuse(w, http.StatusUnprocessableEntity, "%s is already registered", name)
		return
	}
	s.fields[name] = true
	respond(w, http.StatusCreated, added)
}

func (s *Server) findField(w http.ResponseWriter, r *http.Request) {
	var found []field
	if name := r.URL.Query().Get("exactName"); s.fields[name] {
		parts := append(strings.Split(name, "."), "")
		found = append(found, field{Element: parts[1], Qualifier: parts[2]})
	}
	respond(w, http.StatusOK, paged(r, "metadatafields", found))
}
