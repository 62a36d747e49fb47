package web

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/httpx"
	"github.com/tagloom/tagloom/internal/widget"
	"github.com/tagloom/tagloom/references"
)

// Checking a reference takes two requests, so an anonymous address may check ten in a row, and
// then one in every ten seconds.
const (
	anonymousChecksPerSecond = 0.2
	anonymousCheckBurst      = 21
)

type referenceOffer struct {
	Task  *references.Task  `json:"task"`
	Types []references.Type `json:"types"`
}

type referenceReceipt struct {
	Status references.Status `json:"status"`
}

func (p *pages) addReferenceWidget() {
	service, limiter := p.config.References, httpx.NewLimiter(anonymousChecksPerSecond, anonymousCheckBurst)
	readerOf := func(c *gin.Context, visitor widget.Visitor) (references.Reader, error) {
		reader := references.Reader{Caller: visitor.Caller, User: visitor.User}
		if visitor.User != "" {
			return reader, nil
		}
		if !p.config.AnonymousReferences {
			return reader, fault.New(fault.Unauthorized, "checking references needs a token that names its reader, unless the server runs with --anonymous-references")
		}
		reader.Address = httpx.Address(c)
		return reader, limiter.Allow(c, reader.Address)
	}
	p.site.Script("references-widget.js")
	p.widgets.handle(http.MethodPost, "references/tasks", func(c *gin.Context, visitor widget.Visitor) (any, error) {
		reader, err := readerOf(c, visitor)
		if err != nil {
			return nil, err
		}
		task, err := service.NextTask(c.Request.Context(), reader, visitor.Item)
		return referenceOffer{task, service.Parser().Types()}, err
	})
	p.widgets.handle(http.MethodPost, "references/answers", func(c *gin.Context, visitor widget.Visitor) (any, error) {
		var answer references.Answer
		reader, err := readerOf(c, visitor)
		if err == nil {
			err = httpx.DecodeJSON(c, &answer)
		}
		if err != nil {
			return nil, err
		}
		status, err := service.Answer(c.Request.Context(), reader, answer)
		return referenceReceipt{status}, err
	})
}
