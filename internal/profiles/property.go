package profiles

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/graph"
	"github.com/tagloom/tagloom/internal/lexicon"
	"github.com/tagloom/tagloom/profile"
)

// Limits on what an admin adds to STAP.
const (
	maxProperties = 100
	maxCues       = 1000
	maxText       = 1000
	maxCueLength  = 255
)

// Property is one that a collection added to STAP, or one of STAP's own with further cue words.
type Property struct {
	Name       profile.Property `json:"name"`
	Label      string           `json:"label,omitempty"`
	Definition string           `json:"definition,omitempty"`
	// Cues are the words and phrases that give a tag this property.
	Cues []string `json:"cues"`
}

func isStandard(name profile.Property) bool { return slices.Contains(graph.Properties(), name) }

var propertyName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9-]{0,63}$`)

func (p *Property) clean() error {
	if !propertyName.MatchString(string(p.Name)) {
		return fault.New(fault.Invalid, "name: a property's name is a letter and then up to 63 letters, digits and hyphens, such as selfReference; %.80q does not do", p.Name)
	}
	if isStandard(p.Name) && p.Label+p.Definition != "" {
		return fault.New(fault.Invalid, "%s is one of STAP's own properties: it takes cues, but no other label or definition", p.Name)
	}
	if utf8.RuneCountInString(p.Label) > maxText || utf8.RuneCountInString(p.Definition) > maxText || len(p.Cues) > maxCues {
		return fault.New(fault.Invalid, "a label or definition has at most %d characters, and a property at most %d cues", maxText, maxCues)
	}
	cues := []string{}
	for _, cue := range p.Cues {
		if cue = strings.Join(strings.Fields(cue), " "); len(lexicon.Tokens(cue)) == 0 || utf8.RuneCountInString(cue) > maxCueLength {
			return fault.New(fault.Invalid, "cues: %.80q needs a letter or digit, and at most %d characters", cue, maxCueLength)
		}
		if !slices.Contains(cues, cue) {
			cues = append(cues, cue)
		}
	}
	p.Cues = cues
	return nil
}

// PutProperty stores a property in place of any of its name. It tidies p, and says whether it is new.
func (s *Service) PutProperty(ctx context.Context, p *Property) (created bool, err error) {
	if err := p.clean(); err != nil {
		return false, err
	}
	others, err := s.Properties(ctx)
	if err != nil {
		return false, err
	}
	names := slices.Clone(graph.Properties())
	for _, other := range others {
		names = append(names, other.Name)
	}
	for _, name := range names {
		if name != p.Name && strings.EqualFold(string(name), string(p.Name)) {
			return false, fault.New(fault.Conflict, "name: there is already a property %s", name)
		}
	}
	if len(others) >= maxProperties && !slices.Contains(names, p.Name) {
		return false, fault.New(fault.Invalid, "a collection has at most %d local properties", maxProperties)
	}
	_, err = s.properties.Update(ctx, string(p.Name), func(stored *Property, exists bool) error {
		*stored, created = *p, !exists
		return nil
	})
	return created, err
}

// Properties lists what the collection added, by name.
func (s *Service) Properties(ctx context.Context) ([]Property, error) {
	all := []Property{}
	for doc, err := range s.properties.All(ctx, "") {
		if err != nil {
			return nil, err
		}
		all = append(all, doc.Value)
	}
	return all, nil
}

// RemoveProperty forgets a local property, or the cues that were added to one of STAP's.
func (s *Service) RemoveProperty(ctx context.Context, name profile.Property) error {
	all, err := s.Properties(ctx)
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(all, func(p Property) bool { return p.Name == name }) {
		return fault.New(fault.NotFound, "there is no local property %.80q", name)
	}
	return s.properties.Delete(ctx, string(name))
}
