package journal

import (
	"cmp"
	"context"
	"crypto/rand"
	"maps"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/paginate"
	"github.com/tagloom/tagloom/internal/simpledc"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

const maxInterests = 50

// Reader names a user. Source is for an admin who acts on a repository's behalf.
type Reader struct {
	User   string `json:"user"`
	Source string `json:"source,omitempty"`
}

// Choice is what a reader says that they care for.
type Choice struct {
	// KeyTags are ids, and Concepts the URIs of loaded concepts.
	KeyTags  []string `json:"keytags"`
	Concepts []string `json:"concepts"`
	Authors  []string `json:"authors"`
}

// Interests is a Choice with its labels.
type Interests struct {
	KeyTags  []tagging.KeyTagRef `json:"keytags"`
	Concepts []tagging.Concept   `json:"concepts"`
	Authors  []string            `json:"authors"`
}

// InterestProfile is what a reader chose, and what their own tags suggest beyond that.
type InterestProfile struct {
	Interests
	Suggested Interests `json:"suggested"`
	// Token opens the reader's private feed. It is empty until they have chosen.
	Token string `json:"-"`
}

// FeedURL returns the address of the reader's private feed on a server, or "" if they have none.
func (p InterestProfile) FeedURL(origin string) string {
	if p.Token == "" {
		return ""
	}
	return origin + PrivateFeedPath + "?token=" + p.Token
}

// reader is stored under a hash of the user's id, and deleted with the user.
type reader struct {
	Choice
	Owner string `json:"owner"`
	Token string `json:"token"`
}

func (r reader) keys() []string { return []string{r.Owner, key("token", r.Token)} }

func (r Reader) clean(caller tagging.Caller) (clean Reader, err error) {
	if clean.Source, err = caller.Source(r.Source); err == nil {
		clean.User, err = tagging.CleanID("user", r.User)
	}
	return clean, err
}

func (r Reader) owner() string { return tagging.OwnerKey(r.Source, r.User) }

// Choose replaces a reader's interests. With newToken, their feed's old address stops working.
func (s *Service) Choose(ctx context.Context, caller tagging.Caller, who Reader, choice Choice, newToken bool) error {
	who, err := who.clean(caller)
	if err == nil {
		choice, err = s.checkChoice(ctx, caller, choice)
	}
	if err != nil {
		return err
	}
	_, err = s.readers.Update(ctx, who.owner(), func(r *reader, exists bool) error {
		if r.Choice, r.Owner = choice, who.owner(); !exists || newToken {
			r.Token = rand.Text()
		}
		return nil
	})
	return err
}

func (s *Service) checkChoice(ctx context.Context, caller tagging.Caller, choice Choice) (Choice, error) {
	if len(choice.KeyTags)+len(choice.Concepts)+len(choice.Authors) > maxInterests {
		return choice, fault.New(fault.Invalid, "a reader has up to %d interests", maxInterests)
	}
	for _, id := range choice.KeyTags {
		if _, err := s.core.KeyTag(ctx, caller, id); absent(err) {
			return choice, fault.New(fault.Invalid, "there is no key-tag with the id %.60q", id)
		} else if err != nil {
			return choice, err
		}
	}
	for _, uri := range choice.Concepts {
		if _, err := s.concept(ctx, uri); err != nil {
			return choice, err
		}
	}
	authors := make([]string, len(choice.Authors))
	for i, name := range choice.Authors {
		var err error
		if authors[i], err = cleanText("an author's name", strings.Join(strings.Fields(name), " "), maxNameLength); err != nil {
			return choice, err
		}
	}
	return Choice{KeyTags: distinct(choice.KeyTags), Concepts: distinct(choice.Concepts), Authors: distinct(authors)}, nil
}

func distinct(texts []string) []string { return slices.Compact(slices.Sorted(slices.Values(texts))) }

// Interests returns a reader's profile.
func (s *Service) Interests(ctx context.Context, caller tagging.Caller, who Reader) (InterestProfile, error) {
	who, err := who.clean(caller)
	if err != nil {
		return InterestProfile{}, err
	}
	stored, err := s.readers.Get(ctx, who.owner())
	if err != nil {
		return InterestProfile{}, err
	}
	t, err := s.tasteOf(ctx, stored.Value.Choice)
	if err != nil {
		return InterestProfile{}, err
	}
	suggested, err := s.suggest(ctx, caller, who, t)
	return InterestProfile{Interests: t.Interests, Suggested: suggested, Token: stored.Value.Token}, err
}

// suggest counts the subjects among a reader's tags, and the concepts and authors of what they tagged.
func (s *Service) suggest(ctx context.Context, caller tagging.Caller, who Reader, chosen taste) (Interests, error) {
	page, err := s.core.Taggings(ctx, caller, tagging.TaggingQuery{User: who.User, Source: who.Source, Paging: tagging.Paging{Limit: paginate.MaxSize}})
	if err != nil {
		return Interests{}, err
	}
	keyTags, concepts, authors := map[tagging.KeyTagRef]int{}, map[tagging.Concept]int{}, map[string]int{}
	var ids []string
	for _, t := range page.Items {
		if ids = append(ids, t.Item); t.Status == "" && t.Repeats == "" && slices.Equal(t.Properties, []profile.Property{profile.Subject}) {
			keyTags[t.KeyTag]++
		}
	}
	items, err := s.core.Items(ctx, distinct(ids))
	if err != nil {
		return Interests{}, err
	}
	for _, item := range items {
		if item.Private || item.Deleted {
			continue
		}
		for _, author := range simpledc.Record(item.Metadata)["dc:creator"] {
			authors[author.Value]++
		}
		for _, value := range item.Metadata[confirmedField] {
			if concept, err := s.concept(ctx, value.URI); err == nil {
				concepts[concept]++
			}
		}
	}
	label := func(ref tagging.KeyTagRef) string { return ref.Label }
	for _, ref := range commonest(keyTags, label) {
		keyTag, err := s.core.KeyTag(ctx, caller, ref.ID)
		if err != nil && !absent(err) {
			return Interests{}, err
		}
		for _, concept := range keyTag.Concepts {
			concepts[concept] += keyTags[ref]
		}
	}
	maps.DeleteFunc(keyTags, func(ref tagging.KeyTagRef, _ int) bool { return chosen.keyTags[ref.ID] })
	maps.DeleteFunc(concepts, func(c tagging.Concept, _ int) bool { return chosen.concepts[c.URI] })
	maps.DeleteFunc(authors, func(name string, _ int) bool { return chosen.authors[nameKey(name)] })
	return Interests{
		KeyTags:  commonest(keyTags, label),
		Concepts: commonest(concepts, func(c tagging.Concept) string { return c.URI }),
		Authors:  commonest(authors, func(name string) string { return name }),
	}, nil
}

func commonest[T comparable](counts map[T]int, name func(T) string) []T {
	all := slices.AppendSeq([]T{}, maps.Keys(counts))
	slices.SortFunc(all, func(a, b T) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(name(a), name(b))) })
	return all[:min(len(all), suggestions)]
}

func (s *Service) readerWith(ctx context.Context, token string) (reader, error) {
	found, err := s.readers.List(ctx, document.Query{Key: key("token", token), Limit: 1})
	if err != nil || len(found) == 0 {
		return reader{}, cmp.Or(err, error(fault.New(fault.NotFound, "there is no feed with that token")))
	}
	return found[0].Value, nil
}
