package keytags_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/keytags"
)

func TestKeepApartHoldsThroughAThirdSpelling(t *testing.T) {
	c := collect(used("behavior", "x", 9), used("behaviour", "x", 5), used("comportamento", "x", 2), used("behavour", "x", 1))
	if r := c.Resolve(); len(r.KeyTags) != 1 {
		t.Fatalf("got\n%s", describe(r))
	}
	c.KeepApart([][2]string{{"behaviour", "comportamento"}})
	if r := c.Resolve(); together(r, "behaviour", "comportamento") || !together(r, "behaviour", "behavior") {
		t.Errorf("got\n%s", describe(r))
	}
	c.KeepApart(nil)
	if r := c.Resolve(); len(r.KeyTags) != 1 {
		t.Errorf("after taking it back, got\n%s", describe(r))
	}
}

func TestKeepApartSettlesADoubt(t *testing.T) {
	c := collect(bare("library school", "school library")...)
	c.KeepApart([][2]string{{"school library", "library school"}})
	if r := c.Resolve(); len(r.Doubts) > 0 {
		t.Errorf("got\n%s", describe(r))
	}
}

func TestSynonyms(t *testing.T) {
	c := collect(bare("maize", "Corn", "wheat", "grain", "texture")...)
	c.Resolve()
	c.SetSynonyms([]keytags.Synonyms{
		{Source: "100% crops", Terms: []string{"corn", "maize"}},
		{Source: "100% crops", Terms: []string{"grain", "wheat"}},
		{Source: "100% crops", Terms: []string{"grain", "texture"}},
	})
	r := c.Resolve()
	if _, v := find(r, "maize"); v.Reason != "“maize” and “Corn” name one concept in 100% crops" || len(r.KeyTags) != 4 || !doubted(r, "grain", "wheat") {
		t.Errorf("got\n%s", describe(r))
	}
	c.SetSynonyms(nil)
	if r := c.Resolve(); len(r.KeyTags) != 5 {
		t.Errorf("without the thesaurus, got\n%s", describe(r))
	}
}

func TestDictionaries(t *testing.T) {
	c := collect(bare("colmeias urbanas", "urban beehives")...)
	if r := c.Resolve(); len(r.KeyTags) != 2 {
		t.Fatalf("got\n%s", describe(r))
	}
	c.SetDictionaries([]keytags.Dictionary{{Source: "bees.tsv", Language: "pt", Terms: map[string][]string{"colmeia": {"beehive"}}}})
	if r := c.Resolve(); len(r.KeyTags) != 1 || !strings.Contains(describe(r), "Portuguese for “urban beehives” in bees.tsv") {
		t.Errorf("got\n%s", describe(r))
	}
}

func TestATermWithManyMeaningsNeedsEvidence(t *testing.T) {
	for topic, want := range map[string]bool{"x": true, "y": false} {
		c := collect(used("voorraad", "x", 2), used("stock", topic, 2))
		c.SetDictionaries([]keytags.Dictionary{{Source: "nl.tsv", Terms: map[string][]string{"voorraad": {"stock", "supply", "store"}}}})
		if r := c.Resolve(); together(r, "voorraad", "stock") != want || doubted(r, "voorraad", "stock") == want {
			t.Errorf("on topic %s, got\n%s", topic, describe(r))
		}
	}
}

func TestBesideAndCohesion(t *testing.T) {
	scattered := keytags.Spelling{Tag: "mine", Uses: 2, Items: keytags.Sample{}.With("x0").With("y0")}
	c := collect(used("bees", "x", 4), used("honey", "x", 4), used("wax", "x", 2), used("tax", "y", 1), scattered)
	c.Resolve()
	if got := c.Beside([]string{"bees"}, 2); !slices.Equal(got, []string{"honey", "wax"}) {
		t.Errorf("beside bees: %q", got)
	}
	for tag, want := range map[string]float64{"bees": 1, "mine": 0, "tax": -1, "absent": -1} {
		if got := c.Cohesion([]string{tag}); got != want {
			t.Errorf("Cohesion(%s) = %v, want %v", tag, got, want)
		}
	}
}

func TestSampleEstimatesLargeSets(t *testing.T) {
	for _, size := range []int{0, 127, 1000, 50000} {
		var evens, odds keytags.Sample
		for i := range size {
			if i%2 == 0 {
				evens = evens.With(fmt.Sprint(i))
			} else {
				odds = odds.With(fmt.Sprint(i))
			}
		}
		if got := evens.Union(odds).Size(); size < 128 && got != size || math.Abs(float64(got-size)) > 0.27*float64(size) {
			t.Errorf("a set of %d is taken for %d", size, got)
		}
	}
}

// Allocations stand for work: they grow with every form that is read, linked or described.
func TestOneChangeCostsLittleInALargeCollection(t *testing.T) {
	c := keytags.NewCollection()
	for i := range 5000 {
		c.Set(used(fmt.Sprint("topic ", i), fmt.Sprint(i/10, "/"), 3))
	}
	c.Resolve()
	uses := 0
	allocations := testing.AllocsPerRun(5, func() {
		uses++
		c.Set(used("topic 7", "0/", uses))
		c.Resolve()
	})
	if allocations > 200 {
		t.Errorf("one change made %v allocations", allocations)
	}
}

func FuzzResolve(f *testing.F) {
	for _, seed := range [][2]string{{"c++", "0_x"}, {"1-ö\xff", "a of the"}, {" ", "%s's"}, {"²-abc", "é s"}, {"01-'abc", "de la"}} {
		f.Add(seed[0], seed[1])
	}
	f.Fuzz(func(t *testing.T, a, b string) {
		r := resolve(used(a, "x", 1), used(b, "x", 2), used(a+b, "x", 9), used(b+" "+a, "x", 1))
		if keytags.Key(a) == "" || keytags.Key(a) == keytags.Key(b) && !together(r, a, b) {
			t.Errorf("Key %q; got\n%s", keytags.Key(a), describe(r))
		}
	})
}
