package keytags_test

import (
	"os"
	"strconv"
	"testing"

	"github.com/tagloom/tagloom/formats"
	"github.com/tagloom/tagloom/internal/score"
	"github.com/tagloom/tagloom/keytags"
)

func openShared(t *testing.T, name string) *os.File {
	t.Helper()
	file, err := os.Open("../../shared/data/" + name)
	if err != nil {
		t.Skipf("the real data is absent: %v", err)
	}
	t.Cleanup(func() { file.Close() })
	return file
}

func resolveShared(t *testing.T, name string) keytags.Result {
	t.Helper()
	reader, err := formats.NewReader(openShared(t, "tags/"+name), formats.Options{Name: name})
	if err != nil {
		t.Fatal(err)
	}
	spellings := map[string]keytags.Spelling{}
	for row, err := range reader.Rows() {
		if err != nil {
			t.Fatal(err)
		}
		s := spellings[row.Tag]
		s.Tag, s.Uses, s.Items = row.Tag, s.Uses+1, s.Items.With(row.Item)
		if row.User != "" {
			s.Users = s.Users.With(row.User)
		}
		spellings[row.Tag] = s
	}
	c := keytags.NewCollection()
	for _, s := range spellings {
		c.Set(s)
	}
	return c.Resolve()
}

func TestAccuracyOnRealCollections(t *testing.T) {
	var pairs score.Pairs
	for _, name := range []string{"citeulike-a.csv", "goodbooks.csv", "lastfm.csv"} {
		labels, err := score.ReadPairs(openShared(t, "labels/pairs-"+name), name)
		if err != nil {
			t.Fatal(err)
		}
		keyTagOf := map[string]string{}
		for i, keyTag := range resolveShared(t, name).KeyTags {
			for _, v := range keyTag.Variants {
				keyTagOf[score.Tidy(v.Tag)] = strconv.Itoa(i)
			}
		}
		pairs.Add(keyTagOf, labels)
	}
	got := pairs.Figures()
	t.Logf("%+v", got)
	if got.Precision < 0.98 || got.F1 < 0.92 {
		t.Errorf("want precision 0.98 and F1 0.92; the mistakes are %q", pairs.Mistakes)
	}
}
