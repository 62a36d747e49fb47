package references

import (
	"context"

	"github.com/tagloom/tagloom/internal/document"
)

// absorb moves references, with their answers, behind those that the other item has. One that it
// has already stays as it is. Open tasks lapse, as they name the old id.
func (s *Service) absorb(ctx context.Context, from, to string) error {
	moving, err := s.ofItem(ctx, from)
	if err != nil || len(moving) == 0 {
		return err
	}
	own, err := s.ofItem(ctx, to)
	if err != nil {
		return err
	}
	last, old := 0, make([]string, len(moving))
	if len(own) > 0 {
		last = own[len(own)-1].Value.Position
	}
	for i, doc := range moving {
		_, err := s.references.Update(ctx, referenceID(to, doc.Value.Guess.Text), func(ref *stored, exists bool) error {
			if exists {
				return document.ErrUnchanged
			}
			*ref = doc.Value
			ref.Item, ref.Position, ref.Tasks = to, last+i+1, nil
			return nil
		})
		if old[i] = doc.ID; err != nil {
			return err
		}
	}
	if err := s.references.Delete(ctx, old...); err != nil {
		return err
	}
	return s.touch(ctx, to)
}
