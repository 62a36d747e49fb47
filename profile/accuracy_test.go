package profile_test

import (
	"cmp"
	"maps"
	"os"
	"slices"
	"testing"

	"github.com/tagloom/tagloom/formats"
	"github.com/tagloom/tagloom/internal/score"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/profile"
)

func openReal(t *testing.T, name string) *os.File {
	t.Helper()
	file, err := os.Open(testkit.Shared(t, name))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { file.Close() })
	return file
}

// realTags returns a collection's distinct tags, most used first.
func realTags(t *testing.T, name string) []profile.Tag {
	t.Helper()
	reader, err := formats.NewReader(openReal(t, "tags/"+name), formats.Options{Name: name})
	if err != nil {
		t.Fatal(err)
	}
	uses := map[string]int{}
	for row, err := range reader.Rows() {
		if err != nil {
			t.Fatal(err)
		}
		uses[row.Tag]++
	}
	var tags []profile.Tag
	for _, label := range slices.Sorted(maps.Keys(uses)) {
		tags = append(tags, profile.Tag{Label: label, Usage: profile.Usage{Uses: uses[label]}})
	}
	slices.SortStableFunc(tags, func(a, b profile.Tag) int { return cmp.Compare(b.Usage.Uses, a.Usage.Uses) })
	return tags
}

func TestAccuracyFromWordsAloneOnRealCollections(t *testing.T) {
	var purposes score.Purposes
	for _, name := range []string{"citeulike-a.csv", "goodbooks.csv", "lastfm.csv"} {
		labels, err := score.ReadPurposes(openReal(t, "labels/purpose-"+name), name, func(p string) (string, error) { return p, nil })
		if err != nil {
			t.Fatal(err)
		}
		tags := realTags(t, name)
		classifier, answers := profile.NewClassifier().InCollection(tags), map[string]string{}
		uses, unclassified := 0, 0
		for _, tag := range tags {
			first := classifier.Classify(tag).Properties[0]
			answers[score.Tidy(tag.Label)] = string(first)
			if uses += tag.Usage.Uses; first == profile.Unclassified {
				unclassified += tag.Usage.Uses
			}
		}
		if 10*unclassified >= uses {
			t.Errorf("%s: %d of %d uses are unclassified, want under 10%%", name, unclassified, uses)
		}
		purposes.Add(answers, labels)
	}
	got := purposes.Summary()
	t.Logf("macro-F1 %.3f, accuracy %.3f", got.MacroF1, *got.Accuracy)
	if got.MacroF1 < 0.88 || *got.Accuracy < 0.93 {
		t.Errorf("want macro-F1 0.88 and accuracy 0.93; the mistakes are %v", purposes.Mistakes)
	}
}
