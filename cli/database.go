package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/mongo"
	"github.com/tagloom/tagloom/sqlite"
	"github.com/tagloom/tagloom/tagging"
)

func (s *settings) isMongoDB() bool {
	return strings.HasPrefix(s.db, "mongodb://") || strings.HasPrefix(s.db, "mongodb+srv://")
}

func (s *settings) openStore(ctx context.Context) (storage.Store, error) {
	if s.isMongoDB() {
		return mongo.Open(ctx, s.db)
	}
	if s.db == "" || strings.Contains(s.db, "://") {
		return nil, errors.New("--db must be a file's path or a mongodb:// URI")
	}
	return sqlite.Open(ctx, s.db)
}

// withApp runs a command's work on the database, which it creates if need be.
func (s *settings) withApp(cmd *cobra.Command, work func(context.Context, *app) error) error {
	return s.withOptions(cmd.Context(), tagging.Options{}, work)
}

// lacksDatabase is true where --db names a file that is not there.
func (s *settings) lacksDatabase() bool {
	_, err := os.Stat(s.db)
	return !strings.Contains(s.db, "://") && errors.Is(err, os.ErrNotExist)
}

// withExistingApp is for a command that only makes sense on data, where a new, empty database
// would hide a mistyped path.
func (s *settings) withExistingApp(cmd *cobra.Command, work func(context.Context, *app) error) error {
	if s.lacksDatabase() {
		return fmt.Errorf("there is no database at %s; name one with --db", s.db)
	}
	return s.withApp(cmd, work)
}

func (s *settings) withOptions(ctx context.Context, options tagging.Options, work func(context.Context, *app) error) error {
	dictionaries, err := s.readDictionaries()
	if err != nil {
		return err
	}
	store, err := s.openStore(ctx)
	if err != nil {
		return err
	}
	options.Log, options.Dictionaries = s.log, dictionaries
	return errors.Join(work(ctx, newApp(tagging.New(store, options), s)), store.Close())
}
