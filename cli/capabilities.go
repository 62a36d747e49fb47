package cli

import (
	"context"
	"log/slog"

	"github.com/gin-gonic/gin"
	"github.com/spf13/cobra"

	"github.com/tagloom/tagloom/api"
	"github.com/tagloom/tagloom/internal/profiles"
	"github.com/tagloom/tagloom/journal"
	"github.com/tagloom/tagloom/lattes"
	"github.com/tagloom/tagloom/oai"
	"github.com/tagloom/tagloom/references"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
	"github.com/tagloom/tagloom/web"
)

// app is the core with every capability hooked to it. Every command gets the whole, so that
// erasure, validation and exports behave the same everywhere.
type app struct {
	tagging    *tagging.Service
	lattes     *lattes.Service
	profiles   *profiles.Service
	references *references.Service
	thesaurus  *thesaurus.Service
	harvester  *oai.Harvester
	journal    *journal.Service
	log        *slog.Logger
}

// newApp reads nothing from the database: a capability that is not in use costs no start-up time.
func newApp(core *tagging.Service, s *settings) *app {
	a := &app{tagging: core, harvester: oai.NewHarvester(core), log: s.log}
	a.lattes = lattes.New(core)
	a.profiles = profiles.Attach(core)
	a.references = references.New(core, s.referenceParser)
	a.thesaurus = thesaurus.New(core)
	a.journal = journal.New(core, a.thesaurus)
	return a
}

func capabilityCommands(s *settings) []*cobra.Command {
	return []*cobra.Command{
		harvestCommand(s), dspaceCommand(s),
		lattesCommand(s), worksCommand(),
		profileCommand(s),
		referencesCommand(s),
		thesaurusCommand(s),
	}
}

// router puts the API, the pages and the protocols together.
func (a *app) router(config api.Config, o *serveOptions) (*gin.Engine, error) {
	config.Tagging = a.tagging
	config.Lattes = a.lattes
	if err := o.cnpq.connect(a.lattes); err != nil {
		return nil, err
	}
	config.Profiles = a.profiles
	config.References = a.references
	config.Thesaurus = a.thesaurus
	config.Journal = a.journal
	provider, err := o.oai.start(a)
	if err != nil {
		return nil, err
	}
	config.Harvester, config.OAI = a.harvester, provider
	router, err := api.New(config)
	if err != nil {
		return nil, err
	}
	pages := web.Config{Service: a.tagging, Public: o.public, Demo: o.demo, WidgetOrigins: o.widgetOrigins, Log: config.Log}
	pages.References, pages.AnonymousReferences = a.references, o.anonymousReferences
	pages.Lattes = a.lattes
	pages.Journal = a.journal
	pages.Thesaurus = a.thesaurus
	if err := web.Mount(router, pages); err != nil {
		return nil, err
	}
	return router, nil
}

// background returns the work that runs beside a server, until its context ends.
func (a *app) background(_ *serveOptions) []func(context.Context) {
	return []func(context.Context){
		a.tagging.Run,
		func(ctx context.Context) { a.harvester.Run(ctx, a.log) },
	}
}
