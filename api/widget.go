package api

import (
	"net/http"

	"github.com/tagloom/tagloom/internal/widget"
	"github.com/tagloom/tagloom/tagging"
)

func (s *server) widgetRoutes() []route {
	return []route{{method: http.MethodPost, path: "/widget-tokens", roles: writers, handle: s.postWidgetToken}}
}

func (s *server) postWidgetToken(c *call) error {
	var request struct {
		Item string `json:"item"`
		User string `json:"user"`
	}
	err := c.decode(&request)
	visitor := widget.Visitor{Caller: c.caller}
	if err == nil {
		visitor.Item, err = tagging.CleanID("item", request.Item)
	}
	if err == nil && request.User != "" {
		visitor.User, err = tagging.CleanID("user", request.User)
	}
	if err != nil {
		return err
	}
	token, err := widget.Tokens{Service: s.Tagging}.Sign(c.ctx, visitor)
	if err != nil {
		return err
	}
	c.Header("Cache-Control", "no-store")
	return c.ok(token)
}
