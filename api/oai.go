package api

import (
	"context"
	"net/http"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/tagloom/tagloom/internal/httpx"
	"github.com/tagloom/tagloom/oai"
)

const xmlType = "text/xml; charset=utf-8"

func (s *server) harvestRoutes() []route {
	if s.Harvester == nil {
		return nil
	}
	return []route{
		{method: http.MethodPost, path: "/harvests", roles: admins, handle: s.postHarvest},
		{method: http.MethodGet, path: "/harvests", roles: admins, handle: s.listHarvests},
		{method: http.MethodGet, path: "/harvests/:id", roles: admins, handle: s.getHarvest},
		{method: http.MethodDelete, path: "/harvests/:id", roles: admins, handle: s.deleteHarvest},
	}
}

func (s *server) postHarvest(c *call) error {
	var request struct {
		oai.Source
		Every string `json:"every"`
	}
	if err := c.decode(&request); err != nil {
		return err
	}
	// Ending a schedule is no reason to run it once more.
	harvest, err := s.Harvester.Schedule(c.ctx, c.caller, request.Source, request.Every, request.Every != "0")
	if err != nil {
		return err
	}
	c.Header("Location", basePath+"/harvests/"+harvest.ID)
	return c.reply(http.StatusAccepted, harvest)
}

func (s *server) listHarvests(c *call) error {
	harvests, err := s.Harvester.Harvests(c.ctx, c.caller)
	if err != nil {
		return err
	}
	return c.ok(struct {
		Harvests []oai.Harvest `json:"harvests"`
	}{harvests})
}

func (s *server) getHarvest(c *call) error {
	harvest, err := s.Harvester.Get(c.ctx, c.caller, c.Param("id"))
	if err != nil {
		return err
	}
	return c.ok(harvest)
}

func (s *server) deleteHarvest(c *call) error {
	if err := s.Harvester.Delete(c.ctx, c.caller, c.Param("id")); err != nil {
		return err
	}
	return c.noContent()
}

// addOAI stands apart from the other routes, because the protocol reports bad arguments itself.
func (s *server) addOAI(router *gin.Engine) {
	if s.OAI == nil {
		return
	}
	router.GET("/oai/stap.xsd", func(c *gin.Context) { c.Data(http.StatusOK, xmlType, []byte(oai.Schema())) })
	router.Match([]string{http.MethodGet, http.MethodPost}, "/oai", func(c *gin.Context) {
		if reply, err := s.answerOAI(c); err != nil {
			httpx.Fail(c, err)
		} else {
			c.Data(http.StatusOK, xmlType, reply)
		}
	})
}

func (s *server) answerOAI(c *gin.Context) ([]byte, error) {
	caller, err := httpx.Caller(c)
	if err == nil && !s.Public {
		err = caller.Require(anyKey...)
	}
	form := c.Request.URL.RawQuery
	if err == nil && c.Request.Method == http.MethodPost {
		var body []byte
		body, err = httpx.ReadBody(c, httpx.MaxBody)
		form += "&" + strings.TrimSpace(string(body))
	}
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(c.Request.Context(), requestTimeout)
	defer cancel()
	return s.OAI.Answer(ctx, caller, httpx.Origin(c.Request)+"/oai", form)
}
