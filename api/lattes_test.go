package api

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/tagloom/tagloom/internal/lattestest"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/lattes"
	"github.com/tagloom/tagloom/tagging"
)

func TestLattesRoutes(t *testing.T) {
	const ana, rui = "0000000000000011", "0000000000000022"
	listing := func(id, name, title string) lattestest.CV {
		return lattestest.CV{ID: id, Name: name, Entries: []lattestest.Entry{{
			Sequence: 1, Title: title, Venue: "Revista Fictícia", Year: 2020,
			Authors: []lattestest.Author{{Name: "Ana Exemplar Lima"}, {Name: "Rui Hipotético Costa"}},
		}}}
	}
	core := testkit.Service(t)
	service := lattes.New(core)
	s := newSite(t, Config{Tagging: core, Lattes: service})
	s.admin.Get("/api/v1/lattes/works").Want(http.StatusOK).Has(`"works":[]`)
	folder := lattestest.Folder(t, listing(ana, "Ana Exemplar Lima", "Metadados para rios que não existem"), listing(rui, "Rui Hipotético Costa", "Metadados para lagos que não existem"))
	if _, err := service.Import(t.Context(), []string{folder}, lattes.Options{}); err != nil {
		t.Fatal(err)
	}

	first := testkit.JSON[worksReply](s.admin.Get("/api/v1/lattes/works", "limit", "1").Want(http.StatusOK))
	s.admin.Get("/api/v1/lattes/works", "cursor", first.Next).Want(http.StatusOK).Has("Metadados").Lacks(first.Works[0].ID, `"next"`)
	s.admin.Get("/api/v1/lattes/works", "q", "LAGOS").Want(http.StatusOK).Has("lagos").Lacks("rios")
	s.admin.Get("/api/v1/lattes/works", "person", ana).Want(http.StatusOK).Has("rios").Lacks("lagos")
	s.admin.Get("/api/v1/lattes/record", "id", ana+"-1").Want(http.StatusOK).Has(`"revision":1`, `"earlier":[]`)
	s.admin.Get("/api/v1/lattes/record").Want(http.StatusNotFound)
	s.admin.Get("/api/v1/lattes/people").Want(http.StatusOK).Has(ana, rui)

	pair := testkit.JSON[duplicatesReply](s.admin.Get("/api/v1/lattes/duplicates").Want(http.StatusOK)).Pairs[0].Records
	same := s.decide(tagging.Proposal{Kind: "same-work", Data: fmt.Appendf(nil, `{"records": [%q, %q]}`, pair[0].ID, pair[1].ID)})
	s.admin.Get("/api/v1/lattes/duplicates").Want(http.StatusOK).Has(`"pairs":[]`)
	for _, record := range pair {
		s.admin.Get("/api/v1/lattes/work", "id", record.Work).Want(http.StatusOK).Has("rios", "lagos")
	}
	s.admin.Get("/api/v1/lattes/export", "collection", "1/2").Want(http.StatusOK).Has("Lima, Ana Exemplar::" + ana + "::600||Costa, Rui Hipotético::" + rui + "::600")
	s.undo(same)
	s.admin.Get("/api/v1/lattes/duplicates").Want(http.StatusOK).Has("telling word")

	s.admin.Get("/api/v1/lattes/export", "format", "dim", "person", rui).Want(http.StatusOK).Has(`authority="` + rui).Lacks("rios")
	s.admin.Get("/api/v1/lattes/export").Want(http.StatusUnprocessableEntity).Has("collection")

	s.repository.Get("/api/v1/lattes/authority", "q", "LIMA, A. E.").Want(http.StatusOK).Has(`"lattes_ID":"` + ana).Lacks(rui)
	s.repository.Get("/api/v1/lattes/authority", "id", rui).Want(http.StatusOK).Has("Costa, Rui Hipotético")
	s.repository.Get("/api/v1/lattes/authority").Want(http.StatusUnprocessableEntity)

	s.repository.Get("/api/v1/lattes/soap").Want(http.StatusOK).Has("getCurriculoCompactado", s.repository.URL+"/api/v1/lattes/soap")
	s.repository.Post("/api/v1/lattes/soap", "not XML").Want(http.StatusInternalServerError).Has("soap:Client")
	s.anonymous.Post("/api/v1/lattes/soap", "").Want(http.StatusUnauthorized)
	s.researcher.Post("/api/v1/lattes/soap", "").Want(http.StatusForbidden)
}
