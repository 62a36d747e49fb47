package journal

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"time"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/simpledc"
	"github.com/tagloom/tagloom/keytags"
	"github.com/tagloom/tagloom/tagging"
)

// Cards and entries are an index, derived from the items. Whatever is read through it is checked
// against the item itself, so an index that lags can miss a document but never disclose one.

// card is kept for each item that is a journal document or has relations.
type card struct {
	Item  string `json:"item"`
	Links []link `json:"links,omitempty"`
	// Arrived is the state that the document came in, and Since is when it entered its State.
	Arrived State     `json:"arrived,omitempty"`
	State   State     `json:"state,omitempty"`
	Since   time.Time `json:"since,omitzero"`
	// Entry is the id of its entry, and Keys a digest of that entry's keys.
	Entry string `json:"entry,omitempty"`
	Keys  string `json:"keys,omitempty"`
}

func (c card) keys() (keys []string) {
	for _, link := range c.Links {
		keys = append(keys, itemKey(link.Target))
	}
	return keys
}

// entry files a journal document by date under each of its keys, so that the newest of any state,
// section, tag, concept or author are read without passing over the rest.
type entry struct {
	Item string   `json:"item"`
	Keys []string `json:"keys"`
}

// inFeeds is the key of every published document but a section.
const inFeeds = "published"

func stateKey(state State) string  { return "state:" + string(state) }
func sectionKey(id string) string  { return key("section", itemKey(id)) }
func tagKey(tag string) string     { return key("tag", keytags.Key(tag)) }
func conceptKey(uri string) string { return key("concept", uri) }
func authorKey(name string) string { return key("author", nameKey(name)) }

func isNews(item tagging.Item) bool {
	return !item.Deleted && !item.Private && stateOf(item.Metadata) == Published && genreOf(item.Metadata) != section && genreOf(item.Metadata) != ""
}

func needsCard(item tagging.Item) bool {
	return genreOf(item.Metadata) != "" || len(linksOf(item.Metadata)) > 0
}

func (s *Service) changed(ctx context.Context, changes []tagging.ItemChange) error {
	var ids []string
	for _, change := range changes {
		if needsCard(change.Old) || needsCard(change.New) {
			ids = append(ids, change.New.ID)
		}
	}
	return s.index(context.WithoutCancel(ctx), ids)
}

func (s *Service) revisit(ctx context.Context, items []tagging.Item) error {
	var ids []string
	for _, item := range items {
		if needsCard(item) {
			ids = append(ids, item.ID)
		}
	}
	return s.index(ctx, ids)
}

const indexAttempts = 50

// index brings items' cards and entries up to date. It reads the cards before the items and writes
// them last, so that of two processes that race, the one with the older view starts again.
func (s *Service) index(ctx context.Context, ids []string) (err error) {
	if len(ids) == 0 {
		return nil
	}
	s.carded.Store(true)
	slices.Sort(ids)
	ids = slices.Compact(ids)
	for range indexAttempts {
		if err = s.tryIndex(ctx, ids); !errors.Is(err, document.ErrConflict) {
			break
		}
	}
	return err
}

func (s *Service) tryIndex(ctx context.Context, ids []string) error {
	cardIDs := make([]string, len(ids))
	for i, id := range ids {
		cardIDs[i] = itemKey(id)
	}
	stored, err := byID(ctx, s.cards, cardIDs)
	if err != nil {
		return err
	}
	items, err := s.core.Items(ctx, ids)
	if err != nil {
		return err
	}
	var cards []document.Doc[card]
	var entries []document.Doc[entry]
	var moved []string
	for i, id := range ids {
		old := stored[cardIDs[i]]
		next, filed, err := s.file(ctx, items[id], old.Value)
		if err != nil {
			return err
		}
		if reflect.DeepEqual(next, old.Value) {
			continue
		}
		cards = append(cards, document.Doc[card]{ID: cardIDs[i], Version: old.Version, Value: next})
		if next.Entry != "" {
			entries = append(entries, document.Doc[entry]{ID: next.Entry, Value: filed})
		}
		if old.Value.Entry != "" && old.Value.Entry != next.Entry {
			moved = append(moved, old.Value.Entry)
		}
	}
	if err := s.putEntries(ctx, entries, moved); err != nil {
		return err
	}
	return s.cards.Put(ctx, cards...)
}

func (s *Service) putEntries(ctx context.Context, entries []document.Doc[entry], moved []string) error {
	ids := make([]string, len(entries))
	for i, doc := range entries {
		ids[i] = doc.ID
	}
	stored, err := byID(ctx, s.entries, ids)
	if err != nil {
		return err
	}
	for i, doc := range entries {
		entries[i].Version = stored[doc.ID].Version
	}
	if err := s.entries.Put(ctx, entries...); err != nil || len(moved) == 0 {
		return err
	}
	return s.entries.Delete(ctx, moved...)
}

// file works out an item's card and its entry.
func (s *Service) file(ctx context.Context, item tagging.Item, old card) (card, entry, error) {
	c, state := card{Item: item.ID, Links: linksOf(item.Metadata)}, stateOf(item.Metadata)
	if genreOf(item.Metadata) == "" {
		return c, entry{}, nil
	}
	c.Arrived, c.State, c.Since = cmp.Or(old.Arrived, state), state, old.Since
	if state != old.State {
		c.Since = item.Modified
	}
	if item.Deleted {
		return c, entry{}, nil
	}
	e, day := entry{Item: item.ID, Keys: []string{stateKey(state)}}, c.Since.Format(time.DateOnly)
	if isNews(item) {
		day = cmp.Or(isoDate.FindString(item.Metadata.First(issuedField, "dc:date.issued", "dc:date")), day)
		tags, err := s.core.Spellings(ctx, item.ID)
		if err != nil {
			return c, e, err
		}
		e.Keys = append(e.Keys, newsKeys(item, c.Links, tags)...)
	}
	c.Entry = fmt.Sprintf("%s %012x %s", day, c.Since.UnixMilli(), itemKey(item.ID))
	c.Keys = key("keys", fmt.Sprint(e.Keys))
	return c, e, nil
}

var isoDate = regexp.MustCompile(`^\d{4}\b(-\d\d){0,2}`)

func newsKeys(item tagging.Item, links []link, tags []string) []string {
	keys := []string{inFeeds}
	for _, tag := range tags {
		keys = append(keys, tagKey(tag))
	}
	for _, link := range links {
		if link.Field == sectionField {
			keys = append(keys, sectionKey(link.Target))
		}
	}
	for _, uri := range subjectURIs(item.Metadata) {
		keys = append(keys, conceptKey(uri))
	}
	for _, author := range simpledc.Record(item.Metadata)["dc:creator"] {
		keys = append(keys, authorKey(author.Value))
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}

func byID[T any](ctx context.Context, kind document.Kind[T], ids []string) (map[string]document.Doc[T], error) {
	if len(ids) == 0 {
		return nil, nil
	}
	docs, err := kind.GetMany(ctx, ids)
	found := make(map[string]document.Doc[T], len(docs))
	for _, doc := range docs {
		found[doc.ID] = doc
	}
	return found, err
}
