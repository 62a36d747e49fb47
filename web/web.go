// Package web serves the curators' pages, the public pages and the widgets.
package web

import (
	"cmp"
	"embed"
	"log/slog"

	"github.com/gin-gonic/gin"
	"golang.org/x/sync/singleflight"

	"github.com/tagloom/tagloom/internal/widget"
	"github.com/tagloom/tagloom/journal"
	"github.com/tagloom/tagloom/lattes"
	"github.com/tagloom/tagloom/references"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
	"github.com/tagloom/tagloom/web/internal/shell"
)

//go:embed all:templates messages static
var files embed.FS

// Config says what the pages show, and to whom. Only Service is required.
type Config struct {
	Service *tagging.Service
	Lattes  *lattes.Service
	// Thesaurus adds the pages of vocabularies and their terms.
	Thesaurus *thesaurus.Service
	// Public opens the tag cloud, the index, search, item pages and the widget's tags to anyone.
	Public bool
	// Demo serves an example host page for the widget, on which anyone may tag.
	Demo bool
	// WidgetOrigins are the sites that may embed a widget, such as "https://*.example.org".
	WidgetOrigins []string
	// References, if set, adds their pages and widget. AnonymousReferences opens that widget to
	// visitors whom no token names.
	References          *references.Service
	AnonymousReferences bool
	Log                 *slog.Logger
	Journal             *journal.Service
}

// pages is what every handler works with.
type pages struct {
	config   Config
	core     *tagging.Service
	site     *shell.Site
	widgets  *widgetRouter
	counting singleflight.Group
}

// Mount adds the pages and the widgets to a router.
func Mount(router gin.IRoutes, config Config) error {
	origins, err := widget.ParseOrigins(config.WidgetOrigins)
	if err != nil {
		return err
	}
	config.Log = cmp.Or(config.Log, slog.Default())
	p := &pages{
		config:  config,
		core:    config.Service,
		site:    shell.New(router, shell.Config{Files: files, Service: config.Service, Public: config.Public, Log: config.Log}),
		widgets: newWidgetRouter(router, origins, config),
	}
	p.addOverview()
	p.addReview()
	p.addKeyTags()
	p.addDecisions()
	p.addModeration()
	p.addImport()
	p.addExport()
	p.addKeys()
	p.addLattes()
	p.addCloud()
	p.addSearch()
	p.addItems()
	p.addJournal()
	p.addThesaurus()
	p.addTagWidget()
	p.addReferences()
	p.addDemo()
	return nil
}
