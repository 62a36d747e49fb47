package api

import (
	"context"
	"net/http"
	"slices"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/tagloom/tagloom/internal/httpx"
	"github.com/tagloom/tagloom/tagging"
)

const (
	basePath       = "/api/v1"
	requestTimeout = time.Minute
)

// Who may use a route. Anonymous callers count only where the server is public.
var (
	admins    = []tagging.Role{tagging.Admin}
	writers   = []tagging.Role{tagging.Admin, tagging.Repository}
	exporters = []tagging.Role{tagging.Admin, tagging.Researcher}
	anyKey    = []tagging.Role{tagging.Admin, tagging.Repository, tagging.Researcher}
	everyone  = []tagging.Role{tagging.Admin, tagging.Repository, tagging.Researcher, tagging.Anonymous}
)

type route struct {
	method, path string
	roles        []tagging.Role
	handle       func(*call) error
	// long lifts the time limit, for a stream or a job.
	long bool
}

func (s *server) routes() []route {
	return slices.Concat(
		s.coreRoutes(),
		s.harvestRoutes(),
		s.widgetRoutes(),
		s.journalRoutes(),
		s.lattesRoutes(),
		s.profileRoutes(),
		s.referenceRoutes(),
		s.thesaurusRoutes(),
	)
}

func (s *server) coreRoutes() []route {
	return []route{
		{method: http.MethodPost, path: "/taggings", roles: writers, handle: s.postTaggings},
		{method: http.MethodGet, path: "/taggings", roles: writers, handle: s.listTaggings},
		{method: http.MethodDelete, path: "/taggings/:id", roles: writers, handle: s.deleteTagging},
		{method: http.MethodPut, path: "/items", roles: writers, handle: s.putItem},
		{method: http.MethodGet, path: "/record", roles: everyone, handle: s.getRecord},
		{method: http.MethodGet, path: "/search", roles: everyone, handle: s.search},
		{method: http.MethodGet, path: "/keytags", roles: everyone, handle: s.listKeyTags},
		{method: http.MethodGet, path: "/keytags/:id", roles: everyone, handle: s.getKeyTag},
		{method: http.MethodGet, path: "/review", roles: admins, handle: s.review},
		{method: http.MethodPost, path: "/decisions", roles: admins, handle: s.decide},
		{method: http.MethodGet, path: "/decisions", roles: admins, handle: s.listDecisions},
		{method: http.MethodPost, path: "/decisions/:id/undo", roles: admins, handle: s.undo},
		{method: http.MethodGet, path: "/export", roles: exporters, handle: s.export, long: true},
		{method: http.MethodGet, path: "/stats", roles: anyKey, handle: s.stats, long: true},
		{method: http.MethodDelete, path: "/users", roles: writers, handle: s.eraseUser, long: true},
	}
}

func (s *server) handler(r route) gin.HandlerFunc {
	roles := r.roles
	if !s.Public {
		roles = slices.DeleteFunc(slices.Clone(roles), func(role tagging.Role) bool { return role == tagging.Anonymous })
	}
	return func(c *gin.Context) {
		ctx := c.Request.Context()
		if !r.long {
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeout(ctx, requestTimeout)
			defer cancel()
		}
		caller, err := httpx.Caller(c)
		if err == nil {
			err = caller.Require(roles...)
		}
		call := &call{Context: c, ctx: ctx, caller: caller}
		if err == nil {
			err = call.parseQuery()
		}
		if err == nil {
			err = r.handle(call)
		}
		switch {
		case err == nil:
		case c.Writer.Written():
			// Breaking the connection is the only way left to say that a stream is not whole.
			_ = c.Error(err)
			panic(http.ErrAbortHandler)
		default:
			httpx.Fail(c, err)
		}
	}
}
