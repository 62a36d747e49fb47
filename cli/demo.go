package cli

import (
	"bytes"
	"cmp"
	"context"
	"embed"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/tagloom/tagloom/formats"
	"github.com/tagloom/tagloom/references"
	"github.com/tagloom/tagloom/tagging"
)

//go:embed demo/*.csv demo/references.txt
var demoFiles embed.FS

const demoItem = "demo:1"

func useTemporaryDatabase(s *settings) (remove func(), err error) {
	folder, err := os.MkdirTemp("", "tagloom-demo-")
	s.db = filepath.Join(folder, "demo.db")
	return func() { _ = os.RemoveAll(folder) }, err
}

func loadDemo(ctx context.Context, a *app) error {
	for _, options := range []formats.Options{{Name: "demo/items.csv", ItemsOnly: true}, {Name: "demo/tags.csv"}} {
		text, err := demoFiles.ReadFile(options.Name)
		if err != nil {
			return err
		}
		reader, err := formats.NewReader(bytes.NewReader(text), options)
		if err != nil {
			return err
		}
		if _, err := a.tagging.Import(ctx, tagging.Operator(), reader.Rows(), tagging.ImportOptions{}); err != nil {
			return err
		}
	}
	if err := a.tagging.Settle(ctx); err != nil {
		return err
	}
	return loadDemoReferences(ctx, a)
}

// loadDemoReferences gives a bibliography to the first item, which is the one that /demo opens.
func loadDemoReferences(ctx context.Context, a *app) error {
	first, err := a.tagging.Search(ctx, tagging.Operator(), tagging.Query{Paging: tagging.Paging{Limit: 1}})
	if err != nil {
		return err
	}
	text, err := demoFiles.ReadFile("demo/references.txt")
	if err != nil {
		return err
	}
	bibliography := references.Bibliography{Item: first.Items[0].Item, References: strings.Split(strings.TrimSpace(string(text)), "\n")}
	_, _, err = a.references.Add(ctx, tagging.Operator(), bibliography)
	return err
}

func printDemoHint(out io.Writer, base, key string) {
	fmt.Fprintf(out, `
The demo's papers, readers and tags are made up, and nothing is kept when it stops.
Ask for a STAP record:

  curl -H "Authorization: Bearer %s" "%s/api/v1/record?item=%s"

Or tag a paper through the widget: %[2]s/demo

`, cmp.Or(key, "$TAGLOOM_ADMIN_KEY"), base, demoItem)
}
