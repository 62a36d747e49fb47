package api

import (
	"net/http"
	"net/url"

	"github.com/gin-gonic/gin"

	"github.com/tagloom/tagloom/internal/httpx"
)

type manifest struct {
	Versions        []string    `json:"versions"`
	Name            string      `json:"name"`
	IdentifierSpace string      `json:"identifierSpace"`
	SchemaSpace     string      `json:"schemaSpace"`
	DefaultTypes    []reconType `json:"defaultTypes"`
	BatchSize       int         `json:"batchSize"`
	View            entityPage  `json:"view"`
	Preview         entityPage  `json:"preview"`
	Suggest         struct {
		Entity suggestService `json:"entity"`
		Type   suggestService `json:"type"`
	} `json:"suggest"`
	Authentication *keyScheme `json:"authentication,omitempty"`
}

type entityPage struct {
	URL    string `json:"url"`
	Width  int    `json:"width,omitempty"`
	Height int    `json:"height,omitempty"`
}

type suggestService struct {
	URL  string `json:"service_url"`
	Path string `json:"service_path"`
}

type keyScheme struct {
	Type string `json:"type"`
	Name string `json:"name"`
	In   string `json:"in"`
}

// manifest needs no key. One that is given in its address goes on to the addresses that it lists.
func (s *server) manifest(c *gin.Context) {
	types, err := s.reconTypes(c)
	if err != nil {
		httpx.Fail(c, err)
		return
	}
	base, suffix, preview := httpx.Origin(c.Request)+reconcilePath, "", "/preview?id={{id}}"
	if key := url.QueryEscape(reconciliationKey(c)); key != "" {
		suffix, preview = "?key="+key, "/preview?key="+key+"&id={{id}}"
		c.Header("Cache-Control", "no-store")
	}
	m := manifest{
		Versions: []string{"0.1", "0.2"}, Name: "Tagloom key-tags and concepts", DefaultTypes: types, BatchSize: maxReconcileBatch,
		IdentifierSpace: base + "/preview?id=", SchemaSpace: "http://www.w3.org/2004/02/skos/core#Concept",
		View: entityPage{URL: base + preview}, Preview: entityPage{URL: base + preview, Width: 420, Height: 180},
	}
	m.Suggest.Entity = suggestService{base, "/suggest/entity" + suffix}
	m.Suggest.Type = suggestService{base, "/suggest/type" + suffix}
	if !s.Public && suffix == "" {
		m.Authentication = &keyScheme{Type: "apiKey", Name: "key", In: "query"}
	}
	c.PureJSON(http.StatusOK, m)
}
