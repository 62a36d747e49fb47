package lattes

import (
	"context"
	"strings"

	"github.com/tagloom/tagloom/lattes/internal/deposit"
	"github.com/tagloom/tagloom/tagging"
)

// SearchWorks returns a page of the works whose title has all these words. A page may be short.
func (s *Service) SearchWorks(ctx context.Context, title string, paging tagging.Paging) (tagging.Page[Work], error) {
	found, err := s.core.Search(ctx, tagging.Operator(), tagging.Query{Fields: []tagging.FieldTerm{{Field: "dc:title", Text: title}}, Paging: paging})
	works := tagging.Page[Work]{Items: []Work{}, Next: found.Next}
	for _, item := range found.Items {
		id, ours := strings.CutPrefix(item.Item, deposit.ItemPrefix)
		if !ours {
			continue
		}
		doc, err := s.works.Get(ctx, id)
		if err != nil {
			return works, err
		}
		if doc.Version > 0 {
			works.Items = append(works.Items, showWork(doc))
		}
	}
	return works, err
}
