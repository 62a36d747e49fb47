package api

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"net/http"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/httpx"
	"github.com/tagloom/tagloom/journal"
)

func (s *server) addFeeds(router *gin.Engine) {
	if s.Journal == nil {
		return
	}
	router.GET(journal.FeedPath, s.handler(route{roles: everyone, handle: s.getFeed}))
	// A feed reader sends no key: the token is what lets it in.
	router.GET(journal.PrivateFeedPath, func(c *gin.Context) {
		feed, err := s.Journal.ByToken(c.Request.Context(), c.Query("token"))
		if err == nil {
			c.Header("Cache-Control", "private")
			c.Header("X-Robots-Tag", "noindex")
			err = writeFeed(c, feed)
		}
		if err != nil {
			httpx.Fail(c, err)
		}
	})
}

func (s *server) getFeed(c *call) (err error) {
	var feed journal.Feed
	switch only := len(c.query) == 1; {
	case len(c.query) == 0:
		feed, err = s.Journal.Latest(c.ctx)
	case only && len(c.query["keytag"]) == 1:
		feed, err = s.Journal.ByKeyTag(c.ctx, c.query.Get("keytag"))
	case only && len(c.query["section"]) == 1:
		feed, err = s.Journal.BySection(c.ctx, c.query.Get("section"))
	default:
		err = fault.New(fault.Invalid, "a feed takes one keytag, one section, or nothing")
	}
	if err != nil {
		return err
	}
	return writeFeed(c.Context, feed)
}

func writeFeed(c *gin.Context, feed journal.Feed) error {
	body, err := feed.Atom(httpx.Origin(c.Request) + c.Request.URL.RequestURI())
	if err == nil {
		c.Header("Content-Type", "application/atom+xml; charset=utf-8")
		c.Header("ETag", fmt.Sprintf(`"%.12x"`, sha256.Sum256(body)))
		http.ServeContent(c.Writer, c.Request, "", time.Time{}, bytes.NewReader(body))
	}
	return err
}
