package keytags_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/keytags"
)

// tangled are tags among which every rule finds something, often in conflict.
var tangled = strings.Split("digital libraries|Digital_Library|libraries digital|digitl library|dl|deep learning|deeplearning|"+
	"biblioteca digital|bibliothèque numérique|library school|school library|bibliotecas escolares|behaviour|behavior|behavour|"+
	"svm|svms|support vector machine|support vector machines|suport vector machine|sv|propag|propagation|1-propagation|0_behavior|"+
	"Ökonomie|okonomie|oekonomie|economics|comp neuro|computational neuroscience|zorblatnikov|zorblatnkov|zorbltnkov|"+
	"guerra|war|pain|bread|corn|maize|grain|colmeia|beehive|***|c++|cpp|wbq|wooden boat quality|white bread quota", "|")

// A world is what a collection has been told.
type world struct {
	spellings    map[string]keytags.Spelling
	apart        [][2]string
	synonyms     []keytags.Synonyms
	dictionaries []keytags.Dictionary
}

func (w *world) change(c *keytags.Collection, random *rand.Rand) {
	pick := func() string { return tangled[random.IntN(len(tangled))] }
	switch roll, tag := random.IntN(40), pick(); {
	case roll < 7:
		delete(w.spellings, tag)
		c.Remove(tag)
	case roll == 7:
		w.apart = nil
		for range 30 {
			at := random.IntN(len(tangled) - 2)
			w.apart = append(w.apart, [2]string{tangled[at], tangled[at+1+random.IntN(2)]})
		}
		c.KeepApart(w.apart)
	case roll == 8:
		w.synonyms = []keytags.Synonyms{{Source: "a", Terms: []string{tag, pick(), "corn"}}, {Source: "a", Terms: []string{tag, pick()}}}
		c.SetSynonyms(w.synonyms)
	case roll == 9:
		w.dictionaries = []keytags.Dictionary{{Source: "d", Terms: map[string][]string{"colmeia": {tag, "beehive"}}}}
		c.SetDictionaries(w.dictionaries)
	default:
		s := keytags.Spelling{Tag: tag, Uses: 1 + random.IntN(1<<random.IntN(5))}
		for range s.Uses {
			s.Users, s.Items = s.Users.With(fmt.Sprint(random.IntN(9))), s.Items.With(fmt.Sprint(random.IntN(90)))
		}
		w.spellings[tag] = s
		c.Set(s)
	}
}

func (w *world) atOnce(random *rand.Rand) keytags.Result {
	tags := slices.Sorted(maps.Keys(w.spellings))
	random.Shuffle(len(tags), func(i, j int) { tags[i], tags[j] = tags[j], tags[i] })
	c := keytags.NewCollection()
	for _, tag := range tags {
		c.Set(w.spellings[tag])
	}
	c.KeepApart(w.apart)
	c.SetSynonyms(w.synonyms)
	c.SetDictionaries(w.dictionaries)
	return c.Resolve()
}

func TestResultDependsOnlyOnWhatIsHeld(t *testing.T) {
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 0))
		w, c := &world{spellings: map[string]keytags.Spelling{}}, keytags.NewCollection()
		var before keytags.Result
		for step := range 120 {
			for range 1 + random.IntN(3) {
				w.change(c, random)
			}
			got := c.Resolve()
			if want := w.atOnce(random); describe(got) != describe(want) {
				t.Fatalf("seed %d, step %d: step by step gives\n%s\nall at once gives\n%s", seed, step, describe(got), describe(want))
			}
			w.checkPromises(t, got, before)
			before = got
		}
	}
}

func (w *world) checkPromises(t *testing.T, got, before keytags.Result) {
	t.Helper()
	variants := 0
	for i, k := range got.KeyTags {
		variants += len(k.Variants)
		if i > 0 && keytags.Key(got.KeyTags[i-1].Variants[0].Tag) >= keytags.Key(k.Variants[0].Tag) {
			t.Fatalf("%q is out of order", k.Label)
		}
		if slices.ContainsFunc(before.KeyTags, func(old *keytags.KeyTag) bool { return old != k && reflect.DeepEqual(old, k) }) {
			t.Fatalf("%q is unchanged, but has a new pointer", k.Label)
		}
		if slices.ContainsFunc(k.Variants, func(v keytags.Variant) bool { return v.Reason == "" || strings.Contains(v.Reason, "%!") }) {
			t.Fatalf("a reason is missing or garbled: %q", k.Variants)
		}
	}
	if variants != len(w.spellings) {
		t.Fatalf("%d variants of %d spellings", variants, len(w.spellings))
	}
	for _, pair := range w.apart {
		a, b := w.spellings[pair[0]], w.spellings[pair[1]]
		if a.Uses > 0 && b.Uses > 0 && keytags.Key(a.Tag) != keytags.Key(b.Tag) && together(got, a.Tag, b.Tag) {
			t.Fatalf("%q were to be kept apart", pair)
		}
	}
}
