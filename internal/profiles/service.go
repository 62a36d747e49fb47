// Package profiles keeps the application profiles of a collection: STAP with its local
// properties, and those that an admin loaded. It publishes them, and maps and validates records.
package profiles

import (
	"bytes"
	"context"
	"io"
	"regexp"

	"github.com/tagloom/tagloom/internal/dctap"
	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/profile"
)

// STAP is the name of the built-in profile.
const STAP = "stap"

const maxTableBytes = 1 << 20

// Service keeps the loaded profiles and the local properties.
type Service struct {
	tables     document.Kind[table]
	properties document.Kind[Property]
}

// table is a profile as it was uploaded, so that a later release can read more of it.
type table struct {
	Source []byte `json:"source"`
}

func newService(store storage.Documents) *Service {
	return &Service{
		tables:     document.NewKind[table](store, "profile", nil),
		properties: document.NewKind[Property](store, "profile-property", nil),
	}
}

// Profile is a profile with its name.
type Profile struct {
	Name string `json:"name"`
	*dctap.Profile

	source []byte
	// terms are set for STAP alone.
	terms []profile.Term
}

var profileName = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_.-]{0,63}$`)

// Read loads a DCTAP table without storing it. Messages call it file.
func Read(name, file string, r io.Reader) (*Profile, error) {
	source, err := io.ReadAll(io.LimitReader(r, maxTableBytes+1))
	if err != nil {
		return nil, err
	}
	if len(source) > maxTableBytes {
		return nil, fault.New(fault.TooLarge, "a profile's table has at most 1 MiB")
	}
	loaded, err := dctap.Load(bytes.NewReader(source), file)
	if err != nil {
		return nil, err
	}
	return &Profile{Name: name, Profile: loaded, source: source}, nil
}

// Put stores a profile in place of any of its name, and says whether it is new.
func (s *Service) Put(ctx context.Context, p *Profile) (created bool, err error) {
	switch {
	case p.Name == STAP:
		return false, errBuiltIn
	case !profileName.MatchString(p.Name):
		return false, fault.New(fault.Invalid, "a profile's name has up to 64 letters, digits, dots, hyphens and underscores; %.80q does not do", p.Name)
	}
	_, err = s.tables.Update(ctx, p.Name, func(t *table, exists bool) error {
		t.Source, created = p.source, !exists
		return nil
	})
	return created, err
}

var errBuiltIn = fault.New(fault.Conflict, "the profile stap is built in; extend it with a local property, or use another name")

// Get returns a profile.
func (s *Service) Get(ctx context.Context, name string) (*Profile, error) {
	if name == STAP {
		local, err := s.Properties(ctx)
		if err != nil {
			return nil, err
		}
		return Builtin(local...)
	}
	var doc document.Doc[table]
	var err error
	if profileName.MatchString(name) {
		doc, err = s.tables.Get(ctx, name)
	}
	if err != nil {
		return nil, err
	}
	if doc.Version == 0 {
		return nil, fault.New(fault.NotFound, "there is no profile %.80q", name)
	}
	return Read(name, name, bytes.NewReader(doc.Value.Source))
}

// Names lists the profiles, STAP first.
func (s *Service) Names(ctx context.Context) ([]string, error) {
	names := []string{STAP}
	for doc, err := range s.tables.All(ctx, "") {
		if err != nil {
			return nil, err
		}
		names = append(names, doc.ID)
	}
	return names, nil
}

// Remove forgets a loaded profile.
func (s *Service) Remove(ctx context.Context, name string) error {
	if name == STAP {
		return errBuiltIn
	}
	if _, err := s.Get(ctx, name); fault.Is(err, fault.NotFound) {
		return err
	}
	return s.tables.Delete(ctx, name)
}
