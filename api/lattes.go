package api

import (
	"cmp"
	"net/http"
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/lattes"
	"github.com/tagloom/tagloom/tagging"
)

func (s *server) lattesRoutes() []route {
	if s.Lattes == nil {
		return nil
	}
	soap := func(c *call) error {
		s.Lattes.SOAP().ServeHTTP(c.Writer, c.Request.WithContext(c.ctx))
		return nil
	}
	return []route{
		{method: http.MethodGet, path: "/lattes/works", roles: admins, handle: s.listWorks},
		{method: http.MethodGet, path: "/lattes/work", roles: admins, handle: s.getWork},
		{method: http.MethodGet, path: "/lattes/record", roles: admins, handle: s.getLattesRecord},
		{method: http.MethodGet, path: "/lattes/duplicates", roles: admins, handle: s.listDuplicates},
		{method: http.MethodGet, path: "/lattes/people", roles: admins, handle: s.listPeople},
		{method: http.MethodGet, path: "/lattes/authority", roles: writers, handle: s.findPeople},
		{method: http.MethodGet, path: "/lattes/export", roles: admins, handle: s.exportWorks, long: true},
		{method: http.MethodGet, path: "/lattes/soap", roles: writers, handle: soap},
		{method: http.MethodPost, path: "/lattes/soap", roles: writers, handle: soap, long: true},
	}
}

type worksReply struct {
	Works []lattes.Work `json:"works"`
	Next  string        `json:"next,omitempty"`
}

func (s *server) listWorks(c *call) error {
	paging, err := c.paging()
	if err != nil {
		return err
	}
	var page tagging.Page[lattes.Work]
	switch title, person := c.query.Get("q"), c.query.Get("person"); {
	case title != "" && person != "":
		err = fault.New(fault.Invalid, "give q or person, not both")
	case title != "":
		page, err = s.Lattes.SearchWorks(c.ctx, title, paging)
	default:
		page, err = s.Lattes.Works(c.ctx, person, paging)
	}
	if err != nil {
		return err
	}
	return c.ok(worksReply{page.Items, page.Next})
}

type workReply struct {
	Work    lattes.Work     `json:"work"`
	Records []lattes.Record `json:"records"`
}

func (s *server) getWork(c *call) error {
	work, records, err := s.Lattes.Work(c.ctx, c.query.Get("id"))
	if err != nil {
		return err
	}
	return c.ok(workReply{work, records})
}

func (s *server) getLattesRecord(c *call) error {
	history, err := s.Lattes.History(c.ctx, c.query.Get("id"))
	if err != nil {
		return err
	}
	return c.ok(history)
}

type duplicatesReply struct {
	Pairs []lattes.Doubt `json:"pairs"`
	Next  string         `json:"next,omitempty"`
}

func (s *server) listDuplicates(c *call) error {
	paging, err := c.paging()
	if err != nil {
		return err
	}
	page, err := s.Lattes.Doubts(c.ctx, paging)
	if err != nil {
		return err
	}
	return c.ok(duplicatesReply{page.Items, page.Next})
}

type peopleReply[T any] struct {
	People []T    `json:"people"`
	Next   string `json:"next,omitempty"`
}

func (s *server) listPeople(c *call) error {
	paging, err := c.paging()
	if err != nil {
		return err
	}
	page, err := s.Lattes.People(c.ctx, paging)
	if err != nil {
		return err
	}
	return c.ok(peopleReply[lattes.Person]{page.Items, page.Next})
}

func (s *server) findPeople(c *call) error {
	paging, err := c.paging()
	if err != nil {
		return err
	}
	query := strings.TrimSpace(cmp.Or(c.query.Get("id"), c.query.Get("q")))
	if query == "" || len(query) > 500 {
		return fault.New(fault.Invalid, "give a name of up to 500 bytes as q, or a Lattes id as id")
	}
	found, err := s.Lattes.FindPeople(c.ctx, query, cmp.Or(paging.Limit, 100))
	if err != nil {
		return err
	}
	return c.ok(peopleReply[lattes.Authority]{People: found})
}

func (s *server) exportWorks(c *call) error {
	export := lattes.Export{Format: cmp.Or(c.query.Get("format"), "dspace-csv"), Collection: c.query.Get("collection"), Person: c.query.Get("person")}
	if err := export.Check(); err != nil {
		return err
	}
	c.Header("Content-Type", map[string]string{".csv": "text/csv", ".xml": "application/xml"}[export.Extension()]+"; charset=utf-8")
	c.Header("Content-Disposition", `attachment; filename="works`+export.Extension()+`"`)
	return s.Lattes.Export(c.ctx, c.Writer, export)
}
