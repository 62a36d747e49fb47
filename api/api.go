// Package api is Tagloom's REST interface: routes, keys, limits and error bodies.
package api

import (
	"log/slog"
	"net/http"

	"github.com/gin-gonic/gin"
	"github.com/prometheus/client_golang/prometheus"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/httpx"
	"github.com/tagloom/tagloom/internal/profiles"
	"github.com/tagloom/tagloom/journal"
	"github.com/tagloom/tagloom/lattes"
	"github.com/tagloom/tagloom/oai"
	"github.com/tagloom/tagloom/references"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
)

// Config is what the API serves. Only Tagging is required.
type Config struct {
	Tagging *tagging.Service
	// Public lets callers without a key read the totals of the public properties.
	Public bool
	// OpenAPI is the text of openapi.yaml.
	OpenAPI []byte
	// KeyRate and AddressRate are the requests a second allowed to each key but an admin's, and to
	// each address without a key. 0 is no limit.
	KeyRate, AddressRate float64
	// TrustedProxies are the addresses or networks whose X-Forwarded-For is believed.
	TrustedProxies []string
	Log            *slog.Logger
	Metrics        *prometheus.Registry

	// The capabilities. One that is nil has no routes.
	Journal    *journal.Service
	Lattes     *lattes.Service
	Profiles   *profiles.Service
	References *references.Service
	Thesaurus  *thesaurus.Service
	Harvester  *oai.Harvester
	OAI        *oai.Provider
}

type server struct {
	Config
}

// New returns the router. Pages and protocols that are added to it share its limits and metrics.
func New(config Config) (*gin.Engine, error) {
	if config.Log == nil {
		config.Log = slog.Default()
	}
	if config.Metrics == nil {
		config.Metrics = prometheus.NewRegistry()
	}
	s := &server{Config: config}
	router := newRouter()
	if err := router.SetTrustedProxies(config.TrustedProxies); err != nil {
		return nil, fault.New(fault.Invalid, "trusted proxies: %v", err)
	}
	router.Use(s.observe(), s.admit())
	s.addOperations(router)
	s.addOAI(router)
	s.addFeeds(router)
	router.GET("/stap", publishSTAP)
	s.addReconciliation(router)
	for _, r := range s.routes() {
		router.Handle(r.method, basePath+r.path, s.handler(r))
	}
	return router, nil
}

func init() { gin.SetMode(gin.ReleaseMode) }

func newRouter() *gin.Engine {
	router := gin.New()
	router.HandleMethodNotAllowed = true
	router.RemoteIPHeaders = []string{"X-Forwarded-For"}
	router.NoRoute(func(c *gin.Context) {
		httpx.Fail(c, fault.New(fault.NotFound, "there is no such route; /docs lists them"))
	})
	router.NoMethod(func(c *gin.Context) {
		httpx.Problem(c, http.StatusMethodNotAllowed, fault.New(fault.Malformed, "this route takes %s", c.Writer.Header().Get("Allow")))
	})
	return router
}
