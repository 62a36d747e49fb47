package vocab_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/tagloom/tagloom/thesaurus/internal/vocab"
)

func readShared(t *testing.T, name string) *vocab.Vocabulary {
	t.Helper()
	file, err := os.Open(filepath.Join("../../../../shared/data/thesauri", name))
	if err != nil {
		t.Skip("../shared/data/thesauri is absent")
	}
	defer file.Close()
	v, err := vocab.Read(file, vocab.Options{File: name})
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func TestPublishedVocabulariesLoad(t *testing.T) {
	for name, want := range map[string]int{
		"acm-ccs2012.rdf": 2299, "coar-resource-types-1.1-skosxl.rdf": 58, "coar-resource-types-2020.ttl": 71,
		"coar-resource-types-3.2.nt": 111, "localidades-pt.rdf": 4665, "unesco-thesaurus.ttl": 4420 + 95,
		"vbs-participacao-pt.rdf": 219, "vbs-participacao-pt.ttl": 219, "dspace/cnpq.xml": 1312, "dspace/coar-types-pt.xml": 102,
	} {
		if got := len(readShared(t, name).Concepts); got != want {
			t.Errorf("%s: %d concepts, want %d", name, got, want)
		}
	}
}

func TestThePrintedThesaurusAgreesWithItsExport(t *testing.T) {
	printed, exported := readShared(t, "text/tbci-pdf-text.txt"), readShared(t, "text/tbci-tematres.txt")
	if len(printed.Concepts) < 1000 {
		t.Fatalf("only %d concepts", len(printed.Concepts))
	}
	for _, c := range printed.Concepts {
		if !slices.ContainsFunc(exported.Concepts, func(o vocab.Concept) bool { return o.URI == c.URI }) {
			t.Errorf("%s is only in the printed text", c.URI)
		}
	}
}
