package references

import (
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
)

// Service keeps items' references, and has readers check them. Any number of them may share one
// database.
type Service struct {
	core       *tagging.Service
	parser     *Parser
	references document.Kind[stored]
	standings  document.Kind[standing]
	// used is set once a reference is known to exist, and emptyAt is when none last did.
	used    atomic.Bool
	emptyAt atomic.Int64
}

// New adds references to the core's records and to its erasure of users. A nil parser is the built-in one.
func New(core *tagging.Service, parser *Parser) *Service {
	if parser == nil {
		parser, _ = NewParser(ParserOptions{}) // only a file of the caller's can fail
	}
	s := &Service{
		core: core, parser: parser,
		references: document.NewKind(core.Documents(), "reference", keysOf),
		standings:  document.NewKind[standing](core.Documents(), "reference-reader", nil),
	}
	core.Hook(tagging.Hooks{Record: s.addToRecord, AfterItems: s.relink, Absorb: s.absorb, Erase: s.erase})
	return s
}

// Parser returns the parser that the service was given.
func (s *Service) Parser() *Parser { return s.parser }

// emptyMemory is how long a server may miss the first reference that another one stored.
const emptyMemory = time.Second

// InUse reports whether any reference is stored. It seldom needs the database.
func (s *Service) InUse(ctx context.Context) bool {
	if s.used.Load() || time.Since(time.Unix(0, s.emptyAt.Load())) < emptyMemory {
		return s.used.Load()
	}
	found, err := s.references.List(ctx, document.Query{Limit: 1})
	if len(found) > 0 {
		s.used.Store(true)
	} else if err == nil {
		s.emptyAt.Store(time.Now().UnixNano())
	}
	return len(found) > 0 || err != nil
}

// Reader is a person who checks references: a user whom the Caller vouches for, or else an
// anonymous visitor, who is known by their network Address.
type Reader struct {
	Caller tagging.Caller
	// Source is for an admin who acts for another source than the default.
	Source  string
	User    string
	Address string
}

const anonymousPrefix = "anonymous-"

// identify returns what stands for the reader in storage.
func (s *Service) identify(ctx context.Context, who Reader) (string, error) {
	if who.User == "" && who.Address != "" {
		secret, err := s.core.Secret(ctx, "reference readers")
		mac := hmac.New(sha256.New, secret)
		mac.Write([]byte(who.Address))
		return anonymousPrefix + hex.EncodeToString(mac.Sum(nil)[:10]), err
	}
	source, err := who.Caller.Source(who.Source)
	if err != nil {
		return "", err
	}
	user, err := tagging.CleanID("user", who.User)
	return digest(source, user), err
}

func isAnonymous(reader string) bool { return strings.HasPrefix(reader, anonymousPrefix) }

// visibility reports whether some caller may see an item.
type visibility func(ctx context.Context, item string) (bool, error)

// visibility asks the core once for each item.
func (s *Service) visibility(caller tagging.Caller) visibility {
	known := map[string]bool{}
	return func(ctx context.Context, item string) (bool, error) {
		visible, asked := known[item]
		if asked {
			return visible, nil
		}
		_, err := s.core.Item(ctx, caller, item)
		if err != nil && !fault.Is(err, fault.NotFound) {
			return false, err
		}
		if len(known) > maxPerItem {
			clear(known)
		}
		known[item] = err == nil
		return err == nil, nil
	}
}

// erase removes a user's tasks, answers, reports and standing. What was settled stays settled.
func (s *Service) erase(ctx context.Context, source, user string) error {
	reader := digest(source, user)
	for doc, err := range s.references.All(ctx, readerKey(reader)) {
		if err != nil {
			return err
		}
		_, err = s.references.Update(ctx, doc.ID, func(ref *stored, exists bool) error {
			if !exists {
				return document.ErrUnchanged
			}
			ref.Tasks = slices.DeleteFunc(ref.Tasks, func(t issued) bool { return t.Reader == reader })
			ref.Answers = slices.DeleteFunc(ref.Answers, func(r response) bool { return r.Reader == reader })
			if ref.Status == Open || ref.Status == Disputed {
				return s.decide(ctx, ref)
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return s.standings.Delete(ctx, reader)
}
