package lattes

import (
	"context"

	"github.com/tagloom/tagloom/internal/document"
)

// erase deletes a person's CV, cached file, records and revisions. Works that co-authors list stay.
func (s *Service) erase(ctx context.Context, source, id string) error {
	if source != Source {
		return nil
	}
	if known, err := s.people.Get(ctx, id); err != nil || known.Version == 0 {
		return err
	}
	return s.alone(ctx, worksLease, func(ctx context.Context) error {
		if err := s.files.Delete(ctx, id); err != nil {
			return err
		}
		if err := deleteWithKey(ctx, s.revisions, id); err != nil {
			return err
		}
		if err := deleteWithKey(ctx, s.records, id); err != nil {
			return err
		}
		if err := s.newRun(Options{}).regroup(ctx); err != nil {
			return err
		}
		// The person goes last, so that an erasure that was cut off can be asked for again.
		if err := s.names.Delete(ctx, id); err != nil {
			return err
		}
		return s.people.Delete(ctx, id)
	})
}

func deleteWithKey[T any](ctx context.Context, kind document.Kind[T], key string) error {
	docs, err := kind.List(ctx, document.Query{Key: key})
	if err != nil {
		return err
	}
	ids := make([]string, len(docs))
	for i, doc := range docs {
		ids[i] = doc.ID
	}
	return kind.Delete(ctx, ids...)
}
