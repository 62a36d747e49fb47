package web

import (
	"net/http"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/httpx"
	"github.com/tagloom/tagloom/internal/widget"
)

// A reader may write in bursts, but no faster than a person for long.
const (
	writesPerSecond = 2
	writeBurst      = 60
)

// widgetHandler returns the reply to a widget, which is sent as JSON. A visitor without a token
// has only the Item that the request names.
type widgetHandler func(c *gin.Context, visitor widget.Visitor) (any, error)

// widgetRouter serves /widget/ to the allowed origins, for the readers that tokens vouch for.
type widgetRouter struct {
	router  gin.IRoutes
	origins widget.Origins
	tokens  widget.Tokens
	writes  *httpx.Limiter
}

func newWidgetRouter(router gin.IRoutes, origins widget.Origins, config Config) *widgetRouter {
	w := &widgetRouter{router: router, origins: origins, tokens: widget.Tokens{Service: config.Service}, writes: httpx.NewLimiter(writesPerSecond, writeBurst)}
	router.OPTIONS("/widget/*any", w.checkOrigin, func(c *gin.Context) {
		c.Header("Access-Control-Allow-Methods", "GET, POST, DELETE")
		c.Header("Access-Control-Allow-Headers", "Authorization, Content-Type")
		c.Header("Access-Control-Max-Age", "7200")
		c.Status(http.StatusNoContent)
	})
	return w
}

// handle adds the route /widget/PATH.
func (w *widgetRouter) handle(method, path string, handler widgetHandler) {
	w.router.Handle(method, "/widget/"+path, w.checkOrigin, func(c *gin.Context) {
		var reply any
		visitor, err := w.visitor(c)
		if err == nil && method != http.MethodGet && visitor.User != "" {
			err = w.writes.Allow(c, visitor.Caller.Name+"\x00"+visitor.User)
		}
		if err == nil {
			reply, err = handler(c, visitor)
		}
		if err != nil {
			httpx.Fail(c, err)
			return
		}
		c.JSON(http.StatusOK, reply)
	})
}

func (w *widgetRouter) checkOrigin(c *gin.Context) {
	c.Header("Vary", "Origin")
	c.Header("Cache-Control", "no-store")
	origin := c.GetHeader("Origin")
	_, host, _ := strings.Cut(origin, "://")
	switch {
	case w.origins.Allow(origin) && origin != "":
		c.Header("Access-Control-Allow-Origin", origin)
	case origin != "" && host != c.Request.Host && c.GetHeader("Sec-Fetch-Site") != "same-origin":
		httpx.Fail(c, fault.New(fault.Forbidden, "%.200s may not use the widgets; allow it with --widget-origin", origin))
	}
}

func (w *widgetRouter) visitor(c *gin.Context) (widget.Visitor, error) {
	item := c.Query("item")
	token, sent := strings.CutPrefix(c.GetHeader("Authorization"), "Bearer ")
	if !sent {
		return widget.Visitor{Item: item}, nil
	}
	visitor, err := w.tokens.Verify(c.Request.Context(), token)
	if err == nil && item != "" && strings.TrimSpace(item) != strings.TrimSpace(visitor.Item) {
		err = fault.New(fault.Forbidden, "the widget token is for another item")
	}
	return visitor, err
}
