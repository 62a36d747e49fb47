package cli

import (
	"context"
	"fmt"
	"io"
	"net"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tagloom/tagloom/api"
	"github.com/tagloom/tagloom/internal/httpx"
	"github.com/tagloom/tagloom/tagging"
)

// shortestAdminKey is the length below which a key that the operator chose draws a warning.
const shortestAdminKey = 16

type serveOptions struct {
	addr                   string
	demo, public           bool
	adminKey, adminKeyFile string
	keyRate, addressRate   float64
	trustedProxies         []string
	cnpq                   cnpqOptions
	widgetOrigins          []string
	oai                    oaiOptions
	anonymousReferences    bool
}

func serveCommand(s *settings) *cobra.Command {
	o := &serveOptions{}
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run the API and the pages",
		Long:  "Run the API and the pages. The first start prints an admin key once, unless TAGLOOM_ADMIN_KEY gives one.",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return serve(cmd, s, o) },
	}
	o.addFlags(cmd.Flags())
	return s.withReferenceParser(cmd)
}

func (o *serveOptions) addFlags(flags *pflag.FlagSet) {
	flags.StringVar(&o.addr, "addr", "127.0.0.1:8080", "the address to listen on")
	flags.BoolVar(&o.demo, "demo", false, "serve a small made-up sample from a temporary database, and leave --db alone")
	flags.BoolVar(&o.public, "public", false, "open the public pages, and show the totals of public tags to callers without a key")
	flags.StringVar(&o.adminKey, "admin-key", "", "a key to accept as an admin's; prefer its variable, as others can see flags")
	flags.StringVar(&o.adminKeyFile, "admin-key-file", "", "a file that holds that key")
	flags.Float64Var(&o.keyRate, "rate-limit", 5000, "requests a second for each key but an admin's; 0 is no limit")
	flags.Float64Var(&o.addressRate, "anonymous-rate-limit", 100, "requests a second for each address without a key; 0 is no limit")
	flags.StringSliceVar(&o.trustedProxies, "trusted-proxies", nil, "addresses or networks whose X-Forwarded-For is believed")
	o.oai.addFlags(flags)
	o.cnpq.addFlags(flags)
	flags.StringSliceVar(&o.widgetOrigins, "widget-origin", nil, "a site that may embed the widgets, such as https://repository.example.org")
	flags.BoolVar(&o.anonymousReferences, "anonymous-references", false, "let visitors without a token check references in the widget, under a rate limit")
}

func serve(cmd *cobra.Command, s *settings, o *serveOptions) error {
	if err := o.readAdminKey(s); err != nil {
		return err
	}
	// Listening comes first: a start that fails on its address must not use up the one-time key.
	listener, err := net.Listen("tcp", o.addr)
	if err != nil {
		return fmt.Errorf("%w; choose another address with --addr", err)
	}
	defer listener.Close()
	if o.demo {
		remove, err := useTemporaryDatabase(s)
		if err != nil {
			return err
		}
		defer remove()
	}
	metrics, onPass := newMetrics()
	return s.withOptions(cmd.Context(), tagging.Options{AdminKey: o.adminKey, OnPass: onPass}, func(ctx context.Context, a *app) error {
		if err := a.tagging.Whole(ctx); err != nil {
			return err
		}
		router, err := a.router(api.Config{
			Public: o.public, OpenAPI: s.openAPI, KeyRate: o.keyRate, AddressRate: o.addressRate,
			TrustedProxies: o.trustedProxies, Log: s.log, Metrics: metrics,
		}, o)
		if err != nil {
			return err
		}
		if err := greet(ctx, cmd.OutOrStdout(), a, o, baseURL(listener)); err != nil {
			return err
		}
		// Background work outlives the signal, so that requests that are draining still have it.
		working, stop := context.WithCancel(context.WithoutCancel(ctx))
		var workers sync.WaitGroup
		for _, work := range a.background(o) {
			workers.Go(func() { work(working) })
		}
		defer workers.Wait()
		defer stop()
		s.log.Info("serving", "address", listener.Addr().String(), "version", version())
		return httpx.Serve(ctx, listener, router, s.log)
	})
}

func (o *serveOptions) readAdminKey(s *settings) error {
	if o.adminKeyFile != "" {
		text, err := os.ReadFile(o.adminKeyFile)
		if o.adminKey = strings.TrimSpace(strings.TrimPrefix(string(text), "\uFEFF")); err == nil && o.adminKey == "" {
			err = fmt.Errorf("%s is empty", o.adminKeyFile)
		}
		if err != nil {
			return fmt.Errorf("--admin-key-file: %w", err)
		}
	}
	if o.adminKey = strings.TrimSpace(o.adminKey); o.adminKey != "" && len(o.adminKey) < shortestAdminKey {
		s.log.Warn("the admin key is short enough to be guessed; use 16 characters or more")
	}
	return nil
}

func newMetrics() (*prometheus.Registry, func(time.Duration)) {
	passes := prometheus.NewHistogram(prometheus.HistogramOpts{
		Name: "tagloom_pass_duration_seconds", Help: "The time taken by the background passes that this process ran.",
		Buckets: prometheus.ExponentialBuckets(0.01, 4, 8),
	})
	registry := prometheus.NewRegistry()
	registry.MustRegister(passes, collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	return registry, func(took time.Duration) { passes.Observe(took.Seconds()) }
}

func baseURL(listener net.Listener) string {
	address := *listener.Addr().(*net.TCPAddr)
	if address.IP.IsUnspecified() {
		address.IP = net.IPv4(127, 0, 0, 1)
	}
	return "http://" + address.String()
}

// greet makes the first admin key where there is none, and says where the server is.
func greet(ctx context.Context, out io.Writer, a *app, o *serveOptions, base string) error {
	keys, err := a.tagging.Keys(ctx, tagging.Operator())
	key := ""
	if err == nil && o.adminKey == "" && !slices.ContainsFunc(keys, func(k tagging.Key) bool { return k.Role == tagging.Admin }) {
		key, _, err = a.tagging.CreateKey(ctx, tagging.Operator(), tagging.Admin, "admin")
	}
	if err == nil && o.demo {
		err = loadDemo(ctx, a)
	}
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "Tagloom is at %s\n  pages     %[1]s/admin\n  API docs  %[1]s/docs\n", base)
	if key != "" {
		fmt.Fprintf(out, "Admin key (shown only this once): %s\n", key)
	}
	if o.demo {
		printDemoHint(out, base, key)
	}
	return nil
}
