package api

import (
	"context"
	"net/http"
	"sync"
	"time"

	"github.com/gin-gonic/gin"
	"github.com/prometheus/client_golang/prometheus/promhttp"
	"github.com/swaggest/swgui"
	"github.com/swaggest/swgui/v5emb"

	"github.com/tagloom/tagloom/internal/httpx"
)

const readyTimeout = 3 * time.Second

type health struct {
	Status string `json:"status"`
}

// addOperations adds the routes that need no key: they say nothing of any item, tag or user.
func (s *server) addOperations(router *gin.Engine) {
	read := []string{http.MethodGet, http.MethodHead}
	router.Match(read, "/healthz", func(c *gin.Context) { c.JSON(http.StatusOK, health{Status: "ok"}) })
	router.Match(read, "/readyz", s.ready)
	router.GET("/metrics", gin.WrapH(promhttp.HandlerFor(s.Metrics, promhttp.HandlerOpts{})))
	router.GET("/openapi.yaml", func(c *gin.Context) { c.Data(http.StatusOK, "application/yaml", s.OpenAPI) })

	docs := sync.OnceValue(func() http.Handler {
		// Without a validator, the page asks nothing of any other host.
		return v5emb.NewHandlerWithConfig(swgui.Config{
			Title: "Tagloom API", SwaggerJSON: "/openapi.yaml", BasePath: "/docs/",
			SettingsUI: map[string]string{"validatorUrl": "null"},
		})
	})
	serveDocs := func(c *gin.Context) { docs().ServeHTTP(c.Writer, c.Request) }
	router.GET("/docs", serveDocs)
	router.GET("/docs/*file", serveDocs)
}

func (s *server) ready(c *gin.Context) {
	ctx, cancel := context.WithTimeout(c.Request.Context(), readyTimeout)
	defer cancel()
	if err := s.Tagging.Ready(ctx); err != nil {
		httpx.Fail(c, err)
		return
	}
	c.JSON(http.StatusOK, health{Status: "ready"})
}
