package lattes

import (
	"context"
	"fmt"
	"regexp"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/dspacerest"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/lattes/internal/deposit"
	"github.com/tagloom/tagloom/lattes/internal/dublin"
)

// Target is a DSpace server, an administrator of it, and the collection that takes new items.
type Target struct {
	URL, User, Password string
	// Collection is a UUID.
	Collection string
	// DryRun reports the steps, and changes nothing here or there.
	DryRun bool
}

// Step is what Sync did about one work. Its Action is create, update, withdraw, reinstate, or
// keep or fail with the reason in its Note.
type Step = deposit.Step

var uuid = regexp.MustCompile(`^[[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}$`)

// Sync brings DSpace in step with the works, and reports each step. It may be run again after any
// failure: no work is deposited twice.
func (s *Service) Sync(ctx context.Context, target Target, report func(Step)) error {
	client, err := dspacerest.New(dspacerest.Config{URL: target.URL, User: target.User, Password: target.Password})
	if err != nil {
		return err
	}
	if !uuid.MatchString(target.Collection) {
		return fault.New(fault.Invalid, "give --collection the UUID that ends the address of the collection's page")
	}
	// Each server has its own ledger, so that a trial on one does not pass for a deposit in another.
	digest := storage.Digest(client.URL())
	ledger := fmt.Sprintf("%x ", digest[:6])
	run := &deposit.Run{Client: client, Collection: target.Collection, Dry: target.DryRun, Report: report}
	run.Save = func(ctx context.Context, item string, entry deposit.Entry) error {
		_, err := s.deposits.Update(context.WithoutCancel(ctx), ledger+item, func(stored *deposit.Entry, _ bool) error {
			*stored = entry
			return nil
		})
		return err
	}
	return s.alone(ctx, syncLease, func(ctx context.Context) error {
		for q := (document.Query{Limit: 500}); ; {
			docs, err := s.works.List(ctx, q)
			if err != nil || len(docs) == 0 {
				return err
			}
			if err := s.syncPage(ctx, run, ledger, docs); err != nil {
				return err
			}
			q.After = docs[len(docs)-1].ID
		}
	})
}

func (s *Service) syncPage(ctx context.Context, run *deposit.Run, ledger string, docs []workDoc) error {
	ids, lines := make([]string, len(docs)), map[string]deposit.Entry{}
	for i, doc := range docs {
		ids[i] = ledger + itemID(doc.ID)
	}
	found, err := s.deposits.GetMany(ctx, ids)
	if err != nil {
		return err
	}
	for _, line := range found {
		lines[line.ID] = line.Value
	}
	for i, doc := range docs {
		item := itemID(doc.ID)
		w := deposit.Work{Item: item, Metadata: dublin.Describe(item, &doc.Value.Entry), Absent: doc.Value.absence(), Ledger: lines[ids[i]]}
		if err := run.Sync(ctx, w); err != nil {
			return err
		}
	}
	return nil
}
