package api

import (
	"cmp"
	"context"
	"net/http"

	"github.com/tagloom/tagloom/references"
	"github.com/tagloom/tagloom/tagging"
)

func (s *server) referenceRoutes() []route {
	if s.References == nil {
		return nil
	}
	return []route{
		{method: http.MethodPost, path: "/references/parse", roles: anyKey, handle: s.parseReferences},
		{method: http.MethodGet, path: "/references/types", roles: anyKey, handle: s.listReferenceTypes},
		{method: http.MethodPost, path: "/references", roles: writers, handle: storeReferences(s.References.Add)},
		{method: http.MethodPut, path: "/references", roles: writers, handle: storeReferences(s.References.Replace)},
		{method: http.MethodGet, path: "/references", roles: anyKey, handle: s.listReferences},
		{method: http.MethodGet, path: "/references/export", roles: anyKey, handle: s.exportReferences, long: true},
		{method: http.MethodPost, path: "/references/tasks", roles: writers, handle: s.issueReferenceTask},
		{method: http.MethodPost, path: "/references/answers", roles: writers, handle: s.answerReferenceTask},
		{method: http.MethodGet, path: "/references/queue", roles: admins, handle: s.listReferenceQueue},
		{method: http.MethodPost, path: "/references/rulings", roles: admins, handle: s.ruleOnReference},
	}
}

type referenceList[T any] struct {
	References []T    `json:"references"`
	Next       string `json:"next,omitempty"`
}

func (s *server) parseReferences(c *call) error {
	var body struct {
		References []string `json:"references"`
	}
	if err := c.decode(&body); err != nil {
		return err
	}
	parsed, err := s.References.Parser().ParseAll(body.References)
	if err != nil {
		return err
	}
	return c.ok(referenceList[references.Parsed]{References: parsed})
}

func (s *server) listReferenceTypes(c *call) error {
	return c.ok(struct {
		Types []references.Type `json:"types"`
	}{s.References.Parser().Types()})
}

func storeReferences(store func(context.Context, tagging.Caller, references.Bibliography) ([]references.Reference, bool, error)) func(*call) error {
	return func(c *call) error {
		var body references.Bibliography
		if err := c.decode(&body); err != nil {
			return err
		}
		stored, added, err := store(c.ctx, c.caller, body)
		if err != nil {
			return err
		}
		reply := referenceList[references.Reference]{References: stored}
		if added {
			return c.reply(http.StatusCreated, reply)
		}
		return c.ok(reply)
	}
}

func (c *call) referenceFilter() references.Filter {
	return references.Filter{Item: c.query.Get("item"), Status: references.Status(c.query.Get("status"))}
}

func (s *server) listReferences(c *call) error {
	paging, err := c.paging()
	if err != nil {
		return err
	}
	page, err := s.References.List(c.ctx, c.caller, c.referenceFilter(), paging)
	if err != nil {
		return err
	}
	return c.ok(referenceList[references.Reference]{page.Items, page.Next})
}

func (s *server) exportReferences(c *call) error {
	export, err := s.References.Export(c.ctx, c.caller, c.referenceFilter(), cmp.Or(c.query.Get("format"), "csl-json"))
	if err != nil {
		return err
	}
	c.Header("Content-Type", export.ContentType)
	c.Header("Content-Disposition", `attachment; filename="references.`+export.Extension+`"`)
	return export.Write(c.Writer)
}

type referenceReader struct {
	User   string `json:"user"`
	Source string `json:"source"`
}

func (r referenceReader) of(c *call) references.Reader {
	return references.Reader{Caller: c.caller, Source: r.Source, User: r.User}
}

type referenceTaskReply struct {
	Task *references.Task `json:"task"`
}

func (s *server) issueReferenceTask(c *call) error {
	var body struct {
		referenceReader
		Item string `json:"item"`
	}
	if err := c.decode(&body); err != nil {
		return err
	}
	task, err := s.References.NextTask(c.ctx, body.of(c), body.Item)
	if err != nil {
		return err
	}
	return c.ok(referenceTaskReply{task})
}

type referenceAnswer struct {
	referenceReader
	references.Answer
}

func (s *server) answerReferenceTask(c *call) error {
	var body referenceAnswer
	if err := c.decode(&body); err != nil {
		return err
	}
	status, err := s.References.Answer(c.ctx, body.of(c), body.Answer)
	if err != nil {
		return err
	}
	return c.reply(http.StatusCreated, struct {
		Status references.Status `json:"status"`
	}{status})
}

func (s *server) listReferenceQueue(c *call) error {
	paging, err := c.paging()
	if err != nil {
		return err
	}
	page, err := s.References.Cases(c.ctx, c.caller, references.Filter{Queued: true}, paging)
	if err != nil {
		return err
	}
	return c.ok(referenceList[references.Case]{page.Items, page.Next})
}

type referenceRuling struct {
	Reference string `json:"reference"`
	references.Ruling
}

func (s *server) ruleOnReference(c *call) error {
	var body referenceRuling
	if err := c.decode(&body); err != nil {
		return err
	}
	ruled, err := s.References.Rule(c.ctx, c.caller, body.Reference, body.Ruling)
	if err != nil {
		return err
	}
	return c.ok(ruled)
}
