package dspacerest_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/tagloom/tagloom/internal/dspacerest"
	"github.com/tagloom/tagloom/internal/dspacetest"
)

func connect(t *testing.T, config dspacerest.Config) *dspacerest.Client {
	t.Helper()
	client, err := dspacerest.New(config)
	must(t, err)
	return client
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func titled(title string) dspacerest.Metadata {
	return dspacerest.Metadata{"dc.title": {dspacerest.Text(title, "en")}}
}

func TestLifeOfAnItem(t *testing.T) {
	for _, legacy := range []bool{false, true} {
		server := dspacetest.New(t)
		server.Legacy = legacy
		client, ctx := connect(t, server.Config()), t.Context()
		want := titled("One")
		want["dc.contributor.author"] = []dspacerest.Value{dspacerest.Authority("Author, A.", "lattes_1")}
		item, err := client.Create(ctx, dspacetest.Collection, "One", want)
		must(t, err)
		if got := item.Metadata["dc.contributor.author"][0]; got.Authority != "lattes_1" || got.Confidence != 600 {
			t.Errorf("author is %+v", got)
		}

		want = titled("Two")
		want["dc.contributor.author"] = nil
		must(t, client.Patch(ctx, item.UUID, dspacerest.Diff(item.Metadata, want)))
		must(t, client.Withdraw(ctx, item.UUID))
		item, err = client.Item(ctx, item.UUID)
		must(t, err)
		if left := dspacerest.Diff(item.Metadata, want); len(left) > 0 || !item.Withdrawn {
			t.Errorf("withdrawn is %v, and still to patch: %v", item.Withdrawn, left)
		}
		must(t, client.Reinstate(ctx, item.UUID))
		if !server.Item(item.UUID).InArchive {
			t.Error("the item was not reinstated")
		}
	}
}

func TestFullTextOnALaterPage(t *testing.T) {
	server := dspacetest.New(t)
	client, item := connect(t, server.Config()), server.AddItem(titled("One"))
	for _, name := range []string{"LICENSE", "TEXT", "THUMBNAIL", "SWORD", "ORIGINAL"} {
		server.AddBundle(item.UUID, name)
		if has, err := client.HasFullText(t.Context(), item.UUID); err != nil || has != (name == "ORIGINAL") {
			t.Errorf("after %s: %v, %v", name, has, err)
		}
	}
}

func TestLoginIsKeptAlive(t *testing.T) {
	server := dspacetest.New(t)
	client, item := connect(t, server.Config()), server.AddItem(titled("One"))
	must(t, client.Withdraw(t.Context(), item.UUID))
	for _, pause := range []time.Duration{25 * time.Minute, 25 * time.Minute, 3 * time.Hour} {
		server.Advance(pause)
		if got, err := client.Item(t.Context(), item.UUID); err != nil || !got.Metadata.Has("dc.title", "One") {
			t.Fatalf("after %v the read was anonymous: %v", pause, err)
		}
	}
	server.EndLogins()
	server.Busy = 2
	must(t, client.Reinstate(t.Context(), item.UUID))
}

func TestWrongPassword(t *testing.T) {
	config := dspacetest.New(t).Config()
	config.Password = "not-this-one"
	_, err := connect(t, config).Item(t.Context(), "any")
	if !errors.Is(err, dspacerest.ErrLogin) || strings.Contains(err.Error(), config.Password) {
		t.Fatalf("got %v", err)
	}
}

func TestStandInRefusesALoginWithoutCSRF(t *testing.T) {
	response, err := http.PostForm(dspacetest.New(t).URL+"/api/authn/login",
		map[string][]string{"user": {dspacetest.User}, "password": {dspacetest.Password}})
	must(t, err)
	defer response.Body.Close()
	if response.StatusCode != http.StatusForbidden {
		t.Fatalf("got %s", response.Status)
	}
}

func TestFindAfterALostReply(t *testing.T) {
	for _, stale := range []bool{false, true} {
		server := dspacetest.New(t)
		for i := range 5 {
			server.AddItem(titled(fmt.Sprint("Other ", i)))
		}
		server.StaleIndex, server.LoseReplies = stale, 1
		client := connect(t, server.Config())
		if _, err := client.Create(t.Context(), dspacetest.Collection, "Mine", titled(`"Mine"`)); err == nil || len(server.Items()) != 6 {
			t.Fatalf("%d items, and %v", len(server.Items()), err)
		}
		for title, want := range map[string]bool{`"Mine"`: true, "Other": false} {
			if _, found, err := client.Find(t.Context(), "dc.title", title); err != nil || found != want {
				t.Errorf("stale %v, %s: %v, %v", stale, title, found, err)
			}
		}
	}
}

func TestRegistry(t *testing.T) {
	server := dspacetest.New(t)
	client, item := connect(t, server.Config()), server.AddItem(nil)
	for _, name := range []string{"stap.rate", "stap.note.long"} {
		patch := dspacerest.Diff(nil, dspacerest.Metadata{name: {dspacerest.Text("good", "")}})
		if err := client.Patch(t.Context(), item.UUID, patch); dspacerest.Status(err) != http.StatusUnprocessableEntity {
			t.Fatalf("an unregistered field gave %v", err)
		}
		must(t, client.RegisterField(t.Context(), name, "http://example.org/terms/", "A note"))
		if has, err := client.HasField(t.Context(), name); !has {
			t.Fatalf("%s is not registered: %v", name, err)
		}
		must(t, client.Patch(t.Context(), item.UUID, patch))
	}
}

func TestListThatLoopsEnds(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, `{"_embedded": {"items": [{}]}, "_links": {"next": {"href": "/server/api/core/items?page=1"}}}`)
	}))
	defer server.Close()
	_, _, err := connect(t, dspacerest.Config{URL: server.URL}).Find(t.Context(), "dc.title", "x")
	if err == nil || !strings.Contains(err.Error(), "leads back") {
		t.Fatalf("got %v", err)
	}
}

func TestAddressSpellings(t *testing.T) {
	for _, ending := range []string{"", "/", "/server", "/server/", "/server/api", "/server/api/"} {
		if got := connect(t, dspacerest.Config{URL: "https://repository.example" + ending}).URL(); got != "https://repository.example/server/api" {
			t.Errorf("%q gives %s", ending, got)
		}
	}
	if _, err := dspacerest.New(dspacerest.Config{URL: "repository.example"}); err == nil {
		t.Error("an address without a scheme was taken")
	}
}

func TestReadsPublishedReplies(t *testing.T) {
	for _, name := range []string{"contract-item", "mock-publication-response", "mock-untyped-item-response"} {
		data, err := os.ReadFile("../../../shared/data/dspace/" + name + ".json")
		if err != nil {
			t.Skip("../shared/data is absent")
		}
		var item dspacerest.Item
		must(t, json.Unmarshal(data, &item))
		if item.UUID == "" || item.Handle == "" || len(item.Metadata["dc.title"]) == 0 {
			t.Errorf("%s was read as %+v", name, item)
		}
	}
}
