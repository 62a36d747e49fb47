package references

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/identifier"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

const referencesField = "dcterms:references"

// canonicalDOI returns the one spelling of a DOI, and "" for any other text.
func canonicalDOI(text string) string {
	if id := identifier.Canonical(text); strings.HasPrefix(id, "doi:") {
		return id
	}
	return ""
}

// doi also mends the spaces and escapes that a printed DOI may have.
func (s *stored) doi() string {
	return canonicalDOI(strings.NewReplacer(" ", "", "%2F", "/", "%2f", "/").Replace(s.result().Fields["doi"]))
}

// link finds the item that has the reference's DOI.
func (s *Service) link(ctx context.Context, ref *stored) error {
	if ref.Cited = ""; ref.doi() == "" {
		return nil
	}
	item, err := s.core.Item(ctx, tagging.Operator(), ref.doi())
	if fault.Is(err, fault.NotFound) || fault.Is(err, fault.Invalid) {
		return nil
	}
	ref.Cited = item.ID
	return err
}

func doisOf(item tagging.Item) []string {
	dois := []string{canonicalDOI(item.ID)}
	for field, values := range item.Metadata {
		if field = strings.ToLower(field); strings.Contains(field, "identifier") || strings.HasSuffix(field, "doi") {
			for _, value := range values {
				dois = append(dois, canonicalDOI(cmp.Or(value.URI, value.Value)))
			}
		}
	}
	return slices.DeleteFunc(dois, func(doi string) bool { return doi == "" })
}

// relink follows items that gain or lose a DOI after they were cited.
func (s *Service) relink(ctx context.Context, changes []tagging.ItemChange) error {
	var dois []string
	for _, change := range changes {
		dois = append(append(dois, doisOf(change.Old)...), doisOf(change.New)...)
	}
	if len(dois) == 0 {
		return nil
	}
	if s.emptyAt.Store(0); !s.InUse(ctx) {
		return nil
	}
	slices.Sort(dois)
	for _, doi := range slices.Compact(dois) {
		for doc, err := range s.references.All(ctx, doiKey(doi)) {
			if err == nil {
				err = s.relinkOne(ctx, doc.ID)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *Service) relinkOne(ctx context.Context, id string) error {
	var before string
	ref, err := s.references.Update(ctx, id, func(ref *stored, _ bool) error {
		before = ref.Cited
		if err := s.link(ctx, ref); err != nil || ref.Cited != before {
			return err
		}
		return document.ErrUnchanged
	})
	if err != nil || ref.Cited == before {
		return err
	}
	return s.touch(ctx, ref.Item)
}

// touch tells harvesters that the item's record has changed.
func (s *Service) touch(ctx context.Context, item string) error {
	_, err := s.core.Touch(ctx, tagging.Operator(), item)
	return err
}

// addToRecord gives a record the references that were not set aside, unless it has them already.
func (s *Service) addToRecord(ctx context.Context, caller tagging.Caller, record *tagging.Record) error {
	if !s.InUse(ctx) {
		return nil
	}
	docs, err := s.ofItem(ctx, record.Item)
	docs = slices.DeleteFunc(docs, func(doc document.Doc[stored]) bool { return doc.Value.Status == SetAside })
	if err != nil || len(docs) == 0 {
		return err
	}
	references, err := s.present(ctx, s.visibility(caller), docs)
	values := slices.Clone(record.Metadata[referencesField])
	own := len(values)
	for _, r := range references {
		if at := slices.IndexFunc(values[:own], func(v profile.Value) bool { return v.Value == r.Text }); at >= 0 {
			values[at].URI = cmp.Or(values[at].URI, r.CitedItem)
		} else {
			values = append(values, profile.Value{Value: r.Text, URI: r.CitedItem})
		}
	}
	metadata := profile.Metadata{}
	maps.Copy(metadata, record.Metadata)
	metadata[referencesField], record.Metadata = values, metadata
	return err
}
