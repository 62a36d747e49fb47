package journal

import (
	"cmp"
	"context"
	"net/url"
	"slices"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
)

const (
	feedLength = 50
	// maxExamined bounds a feed's work where entries no longer match, as after tags were deleted.
	maxExamined = 1000
)

// The paths at which a server gives the public feeds and the private ones.
const (
	FeedPath        = "/feed"
	PrivateFeedPath = "/feed/private"
)

// FeedLink leads to a public feed. The Title is empty for the feed of all documents.
type FeedLink struct{ Title, Path string }

// FeedsOf returns the public feeds of a journal document's sections and topics, or a section's own.
func (s *Service) FeedsOf(ctx context.Context, id string) ([]FeedLink, error) {
	record, err := s.core.Record(ctx, public, id, tagging.Filter{})
	if absent(err) || err == nil && genreOf(record.Metadata) == "" {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	ids := append(targetsOf(record.Metadata[sectionField]), record.Item)
	sections, err := s.core.Items(ctx, ids)
	links := []FeedLink{{Path: FeedPath}}
	for _, id := range ids {
		if item := sections[id]; genreOf(item.Metadata) == section && !item.Deleted {
			links = append(links, FeedLink{titleOf(item.ID, item.Metadata), FeedPath + "?section=" + url.QueryEscape(item.ID)})
		}
	}
	for _, topic := range topicsOf(record) {
		// An author's keyword is always shown, but has a feed only if its key-tag is public.
		if _, err := s.core.KeyTag(ctx, public, topic.KeyTag); err == nil && len(links) <= relatedBy {
			if link := (FeedLink{topic.Label, FeedPath + "?keytag=" + topic.KeyTag}); !slices.Contains(links, link) {
				links = append(links, link)
			}
		}
	}
	return links, err
}

// Latest returns the newest published documents.
func (s *Service) Latest(ctx context.Context) (Feed, error) {
	records, err := s.newest(ctx, []string{inFeeds}, nil, feedLength, func(tagging.Record) bool { return true })
	return Feed{Title: "Latest documents", Records: records}, err
}

// ByKeyTag returns the newest published documents that have a public key-tag.
func (s *Service) ByKeyTag(ctx context.Context, id string) (Feed, error) {
	keyTag, err := s.core.KeyTag(ctx, public, id)
	if err != nil {
		return Feed{}, err
	}
	t := taste{keyTags: map[string]bool{keyTag.ID: true}}
	records, err := s.newest(ctx, tagKeys(keyTag), nil, feedLength, func(r tagging.Record) bool { return t.score(r) > 0 })
	return Feed{Title: keyTag.Label, Records: records}, err
}

// BySection returns the newest published documents that are part of a section, whichever of the
// two says so.
func (s *Service) BySection(ctx context.Context, id string) (Feed, error) {
	item, err := s.core.Item(ctx, public, id)
	if err == nil && genreOf(item.Metadata) != section {
		err = fault.New(fault.NotFound, "that item is not a Section")
	}
	if err != nil {
		return Feed{}, err
	}
	var keys, cardIDs []string
	for _, name := range namesOf(item.ID, item.Metadata) {
		keys = append(keys, sectionKey(name))
	}
	for _, part := range targetsOf(item.Metadata[partsField]) {
		cardIDs = append(cardIDs, itemKey(part))
	}
	parts, err := byID(ctx, s.cards, cardIDs)
	if err != nil {
		return Feed{}, err
	}
	var listed []filed
	for _, part := range parts {
		listed = append(listed, filed{part.Value.Entry, part.Value.Item})
	}
	records, err := s.newest(ctx, keys, listed, feedLength, func(r tagging.Record) bool {
		return slices.ContainsFunc(targetsOf(r.Metadata[sectionField]), func(target string) bool { return slices.Contains(keys, sectionKey(target)) })
	})
	return Feed{Title: titleOf(item.ID, item.Metadata), Records: records}, err
}

// ByToken returns the newest published documents that meet any interest of the token's reader.
func (s *Service) ByToken(ctx context.Context, token string) (Feed, error) {
	r, err := s.readerWith(ctx, token)
	if err != nil {
		return Feed{}, err
	}
	t, err := s.tasteOf(ctx, r.Choice)
	if err != nil {
		return Feed{}, err
	}
	records, err := s.newest(ctx, t.keys, nil, feedLength, func(r tagging.Record) bool { return t.score(r) > 0 })
	return Feed{Title: "Your interests", Records: records}, err
}

// filed is an item with the id of its entry.
type filed struct{ entry, item string }

// newest returns up to n published records that pass the test, out of those filed under any of the
// keys and those listed. Its cost follows n and the number of keys, not the size of the journal.
func (s *Service) newest(ctx context.Context, keys []string, listed []filed, n int, test func(tagging.Record) bool) ([]tagging.Record, error) {
	var records []tagging.Record
	seen := map[string]bool{}
	for after := ""; len(seen) < maxExamined; {
		next := slices.DeleteFunc(slices.Clone(listed), func(f filed) bool { return after != "" && f.entry >= after })
		for _, key := range keys {
			docs, err := s.entries.List(ctx, document.Query{Key: key, After: after, Descending: true, Limit: n})
			if err != nil {
				return nil, err
			}
			for _, doc := range docs {
				next = append(next, filed{doc.ID, doc.Value.Item})
			}
		}
		slices.SortFunc(next, func(a, b filed) int { return cmp.Compare(b.entry, a.entry) })
		next = slices.Compact(next)
		for _, f := range next[:min(n, len(next))] {
			if after = f.entry; seen[f.item] {
				continue
			}
			seen[f.item] = true
			record, err := s.core.Record(ctx, public, f.item, tagging.Filter{})
			if err != nil && !absent(err) {
				return nil, err
			}
			if err == nil && isNews(tagging.Item{Metadata: record.Metadata}) && test(record) {
				if records = append(records, record); len(records) == n {
					return records, nil
				}
			}
		}
		if len(next) < n || after == "" {
			break
		}
	}
	return records, nil
}
