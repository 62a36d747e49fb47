package lattes

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/dspacerest"
	"github.com/tagloom/tagloom/internal/dspacetest"
	"github.com/tagloom/tagloom/internal/lattestest"
	"github.com/tagloom/tagloom/internal/testkit"
)

func targetOf(server *dspacetest.Server) Target {
	return Target{URL: server.URL, User: dspacetest.User, Password: dspacetest.Password, Collection: dspacetest.Collection}
}

// actions runs Sync, and returns its actions in alphabetical order.
func (f *fixture) actions(target Target) (string, error) {
	var actions []string
	err := f.Sync(f.t.Context(), target, func(step Step) { actions = append(actions, step.Action) })
	slices.Sort(actions)
	return strings.Join(actions, " "), err
}

// sync wants a dry run to foretell these actions and write nothing, and then a run to take them.
func (f *fixture) sync(server *dspacetest.Server, want string) {
	f.t.Helper()
	dry, writes, stored := targetOf(server), server.Writes(), f.stored()
	dry.DryRun = true
	plan, err := f.actions(dry)
	check(f.t, err)
	if server.Writes() != writes || f.stored() != stored {
		f.t.Error("the dry run wrote something")
	}
	done, err := f.actions(targetOf(server))
	check(f.t, err)
	equal(f.t, "plan and actions", []string{plan, done}, []string{want, want})
}

func titled(t *testing.T, server *dspacetest.Server, title string) dspacerest.Item {
	t.Helper()
	at := slices.IndexFunc(server.Items(), func(item dspacerest.Item) bool { return item.Metadata.Has("dc.title", title) })
	if at < 0 {
		t.Fatalf("DSpace has no %q", title)
	}
	return server.Items()[at]
}

func TestSyncFollowsTheCVs(t *testing.T) {
	f, server := newFixture(t), dspacetest.New(t)
	clouds := entry(1, cloudsTitle)
	f.load(ana(clouds, entry(2, riversTitle), entry(3, mapsTitle)), rui(clouds))
	f.sync(server, "create create create")
	equal(t, "authors", titled(t, server, cloudsTitle).Metadata["dc.contributor.author"],
		[]dspacerest.Value{dspacerest.Authority("Lima, Ana Exemplar", anaID), dspacerest.Authority("Costa, Rui Hipotético", ruiID)})
	f.sync(server, "")

	server.AddBundle(titled(t, server, mapsTitle).UUID, "ORIGINAL")
	clouds.DOI = "10.5555/nuvens"
	f.load(ana(clouds))
	f.sync(server, "keep update withdraw")
	equal(t, "withdrawn", []bool{titled(t, server, riversTitle).Withdrawn, titled(t, server, mapsTitle).Withdrawn}, []bool{true, false})
	equal(t, "the DOI and the Handle", len(titled(t, server, cloudsTitle).Metadata["dc.identifier.uri"]), 2)

	f.load(ana(clouds, entry(2, riversTitle), entry(3, "Faróis sem mar")))
	f.sync(server, "keep reinstate") // the full text stays under its own title
	equal(t, "withdrawn", titled(t, server, riversTitle).Withdrawn, false)

	f.loadPaths("lattes_id,no_sync\n" + anaID + ",yes\n")
	f.sync(server, "keep withdraw") // the work that Rui lists too stays
	equal(t, "withdrawn", titled(t, server, cloudsTitle).Withdrawn, false)
	equal(t, "items", len(server.Items()), 3)
}

func TestSyncLeavesWhatOthersDidInDSpace(t *testing.T) {
	f, server, known := newFixture(t), dspacetest.New(t), entry(3, mapsTitle)
	known.DOI = "10.5555/mapas"
	server.AddItem(dspacerest.Metadata{"dc.identifier.uri": {dspacerest.Text("http://dx.doi.org/10.5555/MAPAS", "")}})
	clouds, rivers := entry(1, cloudsTitle), entry(2, riversTitle)
	f.load(ana(clouds, rivers, known))
	f.sync(server, "create create keep")

	curator, err := dspacerest.New(server.Config())
	check(t, err)
	item := titled(t, server, cloudsTitle)
	check(t, curator.Patch(t.Context(), item.UUID, dspacerest.Diff(item.Metadata, dspacerest.Metadata{"dc.relation.ispartof": {dspacerest.Text("Corrigida", "")}})))
	check(t, curator.Withdraw(t.Context(), titled(t, server, riversTitle).UUID))
	clouds.Venue, clouds.Year, rivers.Year = "Rev. Fict.", 2021, 2021
	f.load(ana(clouds, rivers))
	f.sync(server, "keep keep update")
	if now := server.Item(item.UUID).Metadata; !now.Has("dc.relation.ispartof", "Corrigida") || !now.Has("dc.date.issued", "2021") || !titled(t, server, riversTitle).Withdrawn {
		t.Errorf("a curator's change was lost: %v", now)
	}
}

func TestNothingIsDepositedTwice(t *testing.T) {
	store, server := &failingStore{Store: testkit.SQLite(t)}, dspacetest.New(t)
	f, cv := fixtureOn(t, store), ana(entry(1, cloudsTitle), entry(2, riversTitle), entry(3, mapsTitle))
	f.load(cv)
	server.StaleIndex = true
	fails := func() {
		t.Helper()
		if _, err := f.actions(targetOf(server)); err == nil {
			t.Fatal("the failure went unreported")
		}
	}
	server.LoseReplies = 1
	fails()
	store.writesLeft.Store(3) // the process dies between the next deposit and its note in the ledger
	fails()
	f.sync(server, "create keep")

	afterLoss := newFixture(t)
	afterLoss.load(cv)
	afterLoss.sync(server, "keep keep keep")
	afterLoss.sync(server, "")

	f.load(ana(cv.Entries[:2]...))
	server.LoseReplies = 1
	_, _ = f.actions(targetOf(server)) // the client may or may not repeat a withdrawal
	f.load(cv)
	f.sync(server, "reinstate")
	equal(t, "items", len(server.Items()), 3)
}

func TestSyncStopsOnAWrongCollection(t *testing.T) {
	f, server := newFixture(t), dspacetest.New(t)
	f.load(lattestest.Generate(2, 30, 1)...)
	wrong := targetOf(server)
	wrong.Collection = "00000000-0000-4000-8000-000000000000"
	if _, err := f.actions(wrong); err == nil || server.Writes() != 10 {
		t.Errorf("%d writes, %v", server.Writes(), err)
	}
}

type closingBuffer struct{ bytes.Buffer }

func (*closingBuffer) Close() error { return nil }

func TestGeneratedCVsAreGroupedAndExportedInParts(t *testing.T) {
	f, cvs := newFixture(t), lattestest.Generate(15, 1300, 2)
	report := f.load(cvs...)
	truth, distinct := map[string]int{}, map[int]bool{}
	for _, c := range cvs {
		for _, e := range c.Entries {
			truth[fmt.Sprint(c.ID, "-", e.Sequence)], distinct[e.Work] = e.Work, true
		}
	}
	for doc, err := range f.works.All(t.Context(), "") {
		check(t, err)
		if slices.ContainsFunc(doc.Value.Records, func(id string) bool { return truth[id] != truth[doc.Value.Main] }) {
			t.Errorf("different works were merged: %v", doc.Value.Records)
		}
	}
	equal(t, "works", report.Works, len(distinct))

	var files []*closingBuffer
	check(t, f.ExportParts(t.Context(), func(int) (io.WriteCloser, error) {
		files = append(files, &closingBuffer{})
		return files[len(files)-1], nil
	}, Export{Format: "dspace-csv", Collection: "1/2"}))
	var rows []int
	for _, file := range files {
		rows = append(rows, strings.Count(file.String(), "\n+,1/2,"))
	}
	equal(t, "rows in each file", rows, []int{1000, report.Works - 1000})
}
