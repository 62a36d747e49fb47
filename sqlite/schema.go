package sqlite

import (
	"context"
	"database/sql"
	"embed"
	"errors"
	"fmt"
	"io/fs"
)

// applicationID is "TGLM", by which a Tagloom database is told from any other.
const applicationID = 0x54474c4d

//go:embed migrations/*.sql
var migrationFiles embed.FS

// migrate applies the missing migrations in one transaction, so a crash leaves the old schema whole.
func migrate(ctx context.Context, db *sql.DB, files fs.FS) error {
	names, err := fs.Glob(files, "migrations/*.sql")
	if err != nil {
		return err
	}
	if version, err := schemaVersion(ctx, db, len(names)); err != nil || version == len(names) {
		return err
	}
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }()
	// Another process may have migrated while this one waited for the lock.
	version, err := schemaVersion(ctx, tx, len(names))
	if err != nil {
		return err
	}
	for _, name := range names[version:] {
		script, err := fs.ReadFile(files, name)
		if err == nil {
			_, err = tx.ExecContext(ctx, string(script))
		}
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	stamp := fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d", applicationID, len(names))
	if _, err := tx.ExecContext(ctx, stamp); err != nil {
		return err
	}
	return tx.Commit()
}

type rowQuerier interface {
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
}

// schemaVersion refuses a database that this release must not touch.
func schemaVersion(ctx context.Context, db rowQuerier, latest int) (int, error) {
	var application, version, tables int
	err := db.QueryRowContext(ctx, `SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
		FROM pragma_application_id, pragma_user_version`).Scan(&application, &version, &tables)
	switch {
	case err != nil:
		return 0, err
	case application != applicationID && tables > 0:
		return 0, errors.New("this is another program's database")
	case version > latest:
		return 0, fmt.Errorf("its format version is %d, newer than this release's %d: upgrade Tagloom", version, latest)
	}
	return version, nil
}
