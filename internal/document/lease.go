package document

import (
	"context"
	"crypto/rand"
	"errors"
	"time"

	"github.com/tagloom/tagloom/internal/storage"
)

// LeaseKind names the documents that hold leases. A backup leaves them out.
const LeaseKind = "lease"

// leaseTerm is how long the others wait for a process that died at its work.
const leaseTerm = 3 * time.Second

type lease struct {
	Holder string    `json:"holder"`
	Until  time.Time `json:"until"`
}

// Alone runs work unless another process on the same database is running work of that name, and
// says whether it did. If the lease is lost on the way, work's context is cancelled.
func Alone(ctx context.Context, store storage.Documents, name string, work func(context.Context) error) (bool, error) {
	leases, holder := NewKind[lease](store, LeaseKind, nil), rand.Text()
	hold := func(ctx context.Context, term time.Duration) (bool, error) {
		held, err := leases.Update(ctx, name, func(l *lease, _ bool) error {
			if l.Holder != holder && time.Now().Before(l.Until) {
				return ErrUnchanged
			}
			*l = lease{Holder: holder, Until: time.Now().Add(term)}
			return nil
		})
		return err == nil && held.Holder == holder, err
	}
	if held, err := hold(ctx, leaseTerm); !held {
		return false, err
	}

	working, stop := context.WithCancelCause(ctx)
	renewed := make(chan struct{})
	go func() {
		defer close(renewed)
		for {
			select {
			case <-working.Done():
				return
			case <-time.After(leaseTerm / 4):
				if held, err := hold(context.WithoutCancel(ctx), leaseTerm); !held {
					stop(errors.Join(errors.New("the lease on "+name+" was lost"), err))
				}
			}
		}
	}()
	err := work(working)
	if err != nil && working.Err() != nil {
		err = context.Cause(working)
	}
	stop(nil)
	<-renewed
	// A lease that cannot be given back runs out by itself.
	_, _ = hold(context.WithoutCancel(ctx), 0)
	return true, err
}

// AloneSoon is Alone for a command, which outwaits the lease of a process that has just died.
func AloneSoon(ctx context.Context, store storage.Documents, name string, work func(context.Context) error) (bool, error) {
	for deadline := time.Now().Add(leaseTerm); ; {
		last := time.Now().After(deadline)
		if ran, err := Alone(ctx, store, name, work); ran || err != nil || last {
			return ran, err
		}
		select {
		case <-ctx.Done():
			return false, ctx.Err()
		case <-time.After(leaseTerm / 10):
		}
	}
}
