package profile_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/tagloom/tagloom/profile"
	"pgregory.net/rapid"
)

// expect checks the first property of tags, which commas separate.
func expect(t *testing.T, c *profile.Classifier, cases map[profile.Property]string) {
	t.Helper()
	for want, tags := range cases {
		for tag := range strings.SplitSeq(tags, ",") {
			tag = strings.TrimSpace(tag)
			if v := c.Classify(profile.Tag{Label: tag}); v.Properties[0] != want {
				t.Errorf("%q is %v (%s), want %s", tag, v.Properties, v.Reason, want)
			}
		}
	}
}

func TestTheProfilesOwnExamples(t *testing.T) {
	for _, term := range profile.Terms() {
		expect(t, profile.NewClassifier(), map[profile.Property]string{term.Name: strings.Join(term.Examples, ",")})
	}
}

func TestTopicsThatLookLikeCues(t *testing.T) {
	expect(t, profile.NewClassifier(), map[profile.Property]string{
		profile.Subject: `digital libraries, reading-comprehension, best-practices, forensics, formal methods, topology, peer review,
			p53, c++, web 2.0, mysql, notch, tomography, project management, biblioteca digital, Ökonomie, 历史`,
		profile.Action: "reading-now",
		profile.Rate:   "best-of-2009",
	})
}

func TestATagCanHaveTwoProperties(t *testing.T) {
	v := profile.NewClassifier().Classify(profile.Tag{Label: "read-in-2015"})
	if !slices.Equal(v.Properties, []profile.Property{profile.Action, profile.DateTagged}) {
		t.Errorf("got %+v", v)
	}
}

func tagsOf(labels string) (tags []profile.Tag) {
	for label := range strings.SplitSeq(labels, ",") {
		tags = append(tags, profile.Tag{Label: strings.TrimSpace(label)})
	}
	return tags
}

const (
	paperTags = "genomics, statistics, evolution, networks, bayesian, protein, ecology, clustering"
	musicTags = "rock, pop, metal, jazz, punk, indie, electronic, female vocalists"
	bookTags  = "fiction, novels, kindle, classics, poetry, literature, ebook, memoir"
	filmTags  = "comedy, drama, netflix, oscar, remake, animation, twist ending, cinematography"
)

func TestAWordSaysDifferentThingsInDifferentCollections(t *testing.T) {
	for top, cases := range map[string]map[profile.Property]string{
		paperTags: {profile.Subject: "jazz, children, horror, library, house, query suggestion", profile.Rate: "classic", profile.DateTagged: "2012"},
		musicTags: {profile.Type: "jazz, house, vaporwave", profile.Utility: "workout", profile.Category: "2012, french bands"},
		bookTags: {
			profile.Type: "horror, classic", profile.Audience: "children", profile.Subject: "gardening books",
			profile.Category: "library, discworld series, 100 books to read", profile.Action: "przeczytane, 想读",
		},
		filmTags: {profile.Type: "western", profile.Category: "Oscar (Best Sound), Zorb's DVDs", profile.Subject: "Oscar Wilde", profile.Note: "based on a play"},
	} {
		expect(t, profile.NewClassifier().InCollection(tagsOf(top)), cases)
	}
}

func TestAWordSharedWithEnglishNeedsItsLanguage(t *testing.T) {
	expect(t, profile.NewClassifier().InCollection(tagsOf(paperTags)), map[profile.Property]string{profile.Subject: "lido, legal, tcc, divers"})
	portuguese := tagsOf("educação, ensino, saúde, enfermagem, metodologia, aprendizagem, gestão")
	expect(t, profile.NewClassifier().InCollection(portuguese), map[profile.Property]string{profile.Action: "lido"})
}

func TestInCollectionKeepsTheClassifierWhileItsViewHolds(t *testing.T) {
	plain := profile.NewClassifier()
	if plain.InCollection(nil) != plain || plain.InCollection(tagsOf("jazz, rock")) != plain {
		t.Error("a few tags changed the view")
	}
	papers := plain.InCollection(tagsOf(paperTags))
	if papers == plain || papers.InCollection(tagsOf("jazz, "+paperTags)) != papers {
		t.Error("the view must change with the kind of collection, and only then")
	}
}

func TestUsageIsEvidence(t *testing.T) {
	for _, c := range []struct {
		tag    profile.Tag
		want   profile.Property
		reason string
	}{
		{profile.Tag{Label: "zorblat", Usage: profile.Usage{Uses: 9, Users: 1, Items: 9}}, profile.Unclassified, "9 unrelated items"},
		{profile.Tag{Label: "zorblat", Usage: profile.Usage{Uses: 9, Users: 1, Items: 9, Cohesion: 0.7}}, profile.Subject, "technical term"},
		{profile.Tag{Label: "zorblat", Usage: profile.Usage{Uses: 9, Users: 1, Items: 9, Cohesion: -1}}, profile.Subject, "technical term"},
		{profile.Tag{Label: "xq7", Usage: profile.Usage{Uses: 2, Items: 2, InTitle: 2}}, profile.Subject, "title in 2 of its 2 uses"},
		{profile.Tag{Label: "xq7", Usage: profile.Usage{Uses: 9, Users: 8, Items: 3}}, profile.Subject, "8 users"},
		{profile.Tag{Label: "gardener", Usage: profile.Usage{Uses: 3, Users: 1, OwnName: 3}}, profile.Unclassified, "own name"},
		{profile.Tag{Label: "woolf", Usage: profile.Usage{Uses: 4, Repeats: 3, RepeatedField: "dc:creator"}}, profile.Category, "repeats the creator"},
		{profile.Tag{Label: "toread", Usage: profile.Usage{Uses: 9, Users: 1, Items: 9}}, profile.Action, "means to do"},
		{profile.Tag{Label: "xq7", Concept: profile.Subject, Vocabulary: "MeSH"}, profile.Subject, "MeSH"},
		{profile.Tag{Label: "tbrd", Spellings: []string{"tbrd", "to be read"}}, profile.Action, "to be read"},
	} {
		if v := profile.NewClassifier().Classify(c.tag); v.Properties[0] != c.want || !strings.Contains(v.Reason, c.reason) {
			t.Errorf("%+v: got %+v, want %s because of %q", c.tag, v, c.want, c.reason)
		}
	}
}

func TestLocalCues(t *testing.T) {
	c := profile.NewClassifier().WithCues([]profile.Cues{
		{Property: "method", Words: []string{"case study", "etnografia"}},
		{Property: profile.Utility, Words: []string{"Zeta"}},
	})
	expect(t, c, map[profile.Property]string{"method": "Case_Study, casestudy, etnografia urbana", profile.Utility: "zeta-2", profile.Subject: "zetas"})
	expect(t, c.WithCues(nil), map[profile.Property]string{profile.Type: "case study"})
}

func checkVerdict(t *testing.T, tag profile.Tag, v profile.Verdict) {
	known := func(p profile.Property) bool {
		return slices.ContainsFunc(profile.Terms(), func(term profile.Term) bool { return term.Name == p })
	}
	sound := len(v.Properties) > 0 && v.Confidence > 0 && v.Confidence < 1 && v.Reason != ""
	for i, p := range v.Properties {
		sound = sound && known(p) && slices.Index(v.Properties, p) == i && (p != profile.Unclassified || len(v.Properties) == 1 && len(v.Suggestions) > 0)
	}
	for _, s := range v.Suggestions {
		sound = sound && known(s.Property) && !slices.Contains(v.Properties, s.Property) && s.Reason != "" && s.Confidence > 0 && s.Confidence <= 1.01-v.Confidence
	}
	if !sound || utf8.ValidString(tag.Label) && !utf8.ValidString(v.Reason) {
		t.Errorf("%+v: unsound verdict %+v", tag, v)
	}
}

func TestEveryVerdictIsSound(t *testing.T) {
	pieces := rapid.SampledFrom(strings.Fields(`to read for my thesis not very good 5 0 2009 101 may stars * ★ ? : - _ @ + ' 's anna review i
		is the best of à lire für œuvre ß İ 历史 xq zzzz books <3 é`))
	classifiers := []*profile.Classifier{profile.NewClassifier(), profile.NewClassifier().InCollection(tagsOf(bookTags))}
	random := rand.New(rand.NewPCG(1, 2))
	for seed := range 3000 {
		label := strings.Join(rapid.SliceOfN(pieces, 0, 1+seed%30).Example(seed), []string{"", " "}[seed%2])
		tag := profile.Tag{Label: label, Usage: profile.Usage{Uses: 6, Users: random.IntN(4), Items: random.IntN(7), InTitle: random.IntN(2) * random.IntN(7)}}
		checkVerdict(t, tag, classifiers[random.IntN(2)].Classify(tag))
	}
}

func FuzzClassify(f *testing.F) {
	for _, seed := range []string{"", "_toread", "l'été 2009?", "Kid'sBooks:★", "\xff'", "ǅ's"} {
		f.Add(seed, "Le Guin, Ursula K.")
	}
	f.Fuzz(func(t *testing.T, label, value string) {
		tag := profile.Tag{Label: label}
		taught := profile.NewClassifier().Taught([]profile.Lesson{{Tag: profile.Tag{Label: value}, Properties: []profile.Property{profile.Note}}})
		taught.Classify(tag)
		record := profile.Metadata{}
		for _, field := range []string{"dc:creator", "dc:title", "dc:date", "dc:publisher", "dc:identifier", "dc:type"} {
			record[field] = []profile.Value{{Value: value}}
		}
		x := profile.NewContext(record)
		x.Repeats(label)
		checkVerdict(t, tag, x.Refine(label, profile.NewClassifier().Classify(tag)))
	})
}
