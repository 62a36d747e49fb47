package bench

import (
	"database/sql"
	"path/filepath"
	"testing"
	"time"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/sqlite"
)

// importAndExport runs each as a whole process, on a new database.
func importAndExport(b *testing.B, taggings int) (db string, imported, exported cost) {
	db = filepath.Join(b.TempDir(), "import.db")
	imported = measure(b, testkit.Command(b, "import", newMadeUpCollection(taggings, 1).writeTaggings(b), "--db", db))
	exported = measure(b, testkit.Command(b, "export", "--format", "csv", "--db", db))
	b.Logf("%d taggings: import %+v, export %+v", taggings, imported, exported)
	return db, imported, exported
}

// BenchmarkImportScale compares ten million taggings with one million, of the same vocabulary.
func BenchmarkImportScale(b *testing.B) {
	_, smallImport, smallExport := importAndExport(b, million)
	_, largeImport, largeExport := importAndExport(b, 10*million)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(largeImport.wall)/float64(smallImport.wall), "import-time(≤13)")
	b.ReportMetric(float64(largeExport.wall)/float64(smallExport.wall), "export-time(≤13)")
	b.ReportMetric(largeImport.peakMB/smallImport.peakMB, "import-memory(≤1.5)")
	b.ReportMetric(largeExport.peakMB/smallExport.peakMB, "export-memory(≤1.5)")
	b.ReportMetric(max(largeImport.peakMB, largeExport.peakMB), "peak-MB(<500)")
}

// BenchmarkImportOverhead compares an import, from reading the file to counting the spellings, with
// inserts at their quickest: ready-made rows, in id order, in one transaction.
func BenchmarkImportOverhead(b *testing.B) {
	db, imported, _ := importAndExport(b, million)
	var rows []storage.Tagging
	bare := filepath.Join(b.TempDir(), "bare.db")
	for _, path := range []string{bare, db} {
		store, err := sqlite.Open(b.Context(), path)
		if err == nil {
			rows, err = store.Taggings(b.Context(), storage.TaggingQuery{})
		}
		if err != nil || store.Close() != nil {
			b.Fatal(err)
		}
	}
	began := time.Now()
	if err := insertBare(bare, rows); err != nil {
		b.Fatal(err)
	}
	took := time.Since(began)
	b.Logf("bare inserts: %v", took)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(imported.wall)/float64(took), "import/bare(≤3)")
}

func insertBare(path string, rows []storage.Tagging) error {
	db, err := sql.Open("sqlite", path+"?_pragma=synchronous(FULL)&_pragma=cache_size(-49152)")
	if err != nil {
		return err
	}
	defer db.Close()
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	taggings, err := tx.Prepare("INSERT INTO taggings (id, source, user, item, tag, at, keyword, lang) VALUES (?, ?, ?, ?, ?, ?, 0, '')")
	if err != nil {
		return err
	}
	items, err := tx.Prepare("INSERT INTO items (key, id, modified) VALUES (?, ?, 1)")
	for i := 0; err == nil && i < len(rows); i++ {
		t := rows[i]
		_, err = taggings.Exec(t.ID[:], t.Source, t.User, t.Item, t.Tag, t.At)
		if key := t.ID.Item(); err == nil && (i == 0 || key != rows[i-1].ID.Item()) {
			_, err = items.Exec(key[:], t.Item)
		}
	}
	if err != nil {
		return err
	}
	return tx.Commit()
}
