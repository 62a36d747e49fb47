package journal

import (
	"context"
	"slices"
	"strconv"

	"github.com/tagloom/tagloom/internal/paginate"
	"github.com/tagloom/tagloom/internal/simpledc"
	"github.com/tagloom/tagloom/tagging"
)

const (
	// perInterest is how many matches of each interest join the ranking of a search too wide to read whole.
	perInterest = 100
	// Related documents are chosen from the newest relatedPool that share one of the first relatedBy topics.
	relatedPool = 60
	relatedBy   = 10
	relatedKept = 8
)

// Search runs a search as the public sees it, and puts first what meets most of a reader's
// interests. It ranks the first 1,000 matches, with more of each interest's where there are others.
func (s *Service) Search(ctx context.Context, caller tagging.Caller, who Reader, q tagging.Query) (tagging.Page[tagging.Record], error) {
	var page tagging.Page[tagging.Record]
	size, err := paginate.Size(q.Limit)
	if err != nil {
		return page, err
	}
	skip, err := strconv.Atoi(q.Cursor)
	if q.Cursor != "" && (err != nil || skip < 0) {
		return page, paginate.ErrBadCursor
	}
	if who, err = who.clean(caller); err != nil {
		return page, err
	}
	stored, err := s.readers.Get(ctx, who.owner())
	if err != nil {
		return page, err
	}
	t, err := s.tasteOf(ctx, stored.Value.Choice)
	if err != nil {
		return page, err
	}
	pool, err := s.pool(ctx, q, t)
	ranked := t.rank(pool)
	if page.Items = ranked[min(skip, len(ranked)):]; len(page.Items) > size {
		page.Items, page.Next = page.Items[:size], strconv.Itoa(skip+size)
	}
	return page, err
}

func (s *Service) pool(ctx context.Context, q tagging.Query, t taste) ([]tagging.Record, error) {
	q.Paging = tagging.Paging{Limit: paginate.MaxSize}
	page, err := s.core.Search(ctx, public, q)
	if err != nil || page.Next == "" {
		return page.Items, err
	}
	pool := page.Items
	for _, narrower := range t.narrow(q) {
		narrower.Limit = perInterest
		if page, err = s.core.Search(ctx, public, narrower); err != nil && !absent(err) {
			return nil, err
		}
		pool = append(pool, page.Items...)
	}
	return pool, nil
}

// narrow returns the query once for each interest, with that as a further condition.
func (t taste) narrow(q tagging.Query) (queries []tagging.Query) {
	withField := func(term tagging.FieldTerm) {
		narrower := q
		narrower.Fields = append(slices.Clip(q.Fields), term)
		queries = append(queries, narrower)
	}
	for _, keyTag := range t.KeyTags {
		narrower := q
		narrower.KeyTags = append(slices.Clip(q.KeyTags), keyTag.ID)
		queries = append(queries, narrower)
	}
	for _, concept := range t.Concepts {
		withField(tagging.FieldTerm{Field: confirmedField, Text: concept.URI, Exact: true})
		if narrower := q; q.Concept == "" {
			narrower.Concept = concept.URI
			queries = append(queries, narrower)
		}
	}
	for _, author := range t.Authors {
		withField(tagging.FieldTerm{Field: "dc:creator", Text: author})
	}
	return queries
}

// rank drops repeats, and keeps the order of records that score the same.
func (t taste) rank(records []tagging.Record) []tagging.Record {
	scores := make(map[string]int, len(records))
	records = slices.DeleteFunc(records, func(r tagging.Record) bool {
		_, repeated := scores[r.Item]
		scores[r.Item] = t.score(r)
		return repeated
	})
	slices.SortStableFunc(records, func(a, b tagging.Record) int { return scores[b.Item] - scores[a.Item] })
	return records
}

// Related returns published documents that share subjects, key-tags or authors with a document,
// those that share most first.
func (s *Service) Related(ctx context.Context, caller tagging.Caller, id string) ([]tagging.Record, error) {
	record, err := s.core.Record(ctx, caller, id, tagging.Filter{})
	if err != nil {
		return nil, err
	}
	t, err := s.tasteOf(ctx, choiceOf(record))
	if err != nil {
		return nil, err
	}
	pool, err := s.newest(ctx, t.keys, nil, relatedPool, func(r tagging.Record) bool { return r.Item != record.Item && t.score(r) > 0 })
	return t.rank(pool)[:min(len(pool), relatedKept)], err
}

// Topics returns what a reader of a published item might follow: its key-tags, concepts and authors.
func (s *Service) Topics(ctx context.Context, id string) (Interests, error) {
	record, err := s.core.Record(ctx, public, id, tagging.Filter{})
	if err != nil {
		return Interests{}, err
	}
	t, err := s.tasteOf(ctx, choiceOf(record))
	return t.Interests, err
}

func choiceOf(record tagging.Record) Choice {
	choice := Choice{Concepts: subjectURIs(record.Metadata)}
	for _, topic := range topicsOf(record) {
		choice.KeyTags = append(choice.KeyTags, topic.KeyTag)
	}
	for _, author := range simpledc.Record(record.Metadata)["dc:creator"] {
		choice.Authors = append(choice.Authors, author.Value)
	}
	first := func(all []string) []string { return all[:min(len(all), relatedBy)] }
	return Choice{KeyTags: first(choice.KeyTags), Concepts: first(choice.Concepts), Authors: first(choice.Authors)}
}
