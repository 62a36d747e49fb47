package profile_test

import (
	"reflect"
	"testing"

	"github.com/tagloom/tagloom/profile"
)

func recordOf(fieldsAndValues ...string) profile.Metadata {
	m := profile.Metadata{}
	for i := 0; i < len(fieldsAndValues); i += 2 {
		m[fieldsAndValues[i]] = append(m[fieldsAndValues[i]], profile.Value{Value: fieldsAndValues[i+1]})
	}
	return m
}

func TestRepeats(t *testing.T) {
	for _, c := range []struct{ field, value, repeating, adding string }{
		{"dc:creator", "Le Guin, Ursula K.", "ursula le guin, Ursula K. Le Guin, leguin, le-guin-ursula, leguin1969", "ursula, guinea, penguin"},
		{"dc:creator", "J.R.R. Tolkien", "tolkien, jrr-tolkien, tolkien-j-r-r, author:tolkien", "tolkienesque, christopher tolkien"},
		{"dc:creator", "Harper Lee, Mary Stone", "harper lee, mary-stone", "stone, harper"},
		{"dc:creator", "Young, Sam; Conceição, João", "sam young, joao conceicao, conceicao", "young, young adult"},
		{"dc:contributor.author", "Hart, Carl", "carl hart", "chart"},
		{"dc:title", "The Hobbit (Middle-earth, #0)", "the hobbit, hobbit, TheHobbit", "middle earth, the"},
		{"dc:title", "Social networks: a survey", "social networks a survey", "social networks, survey"},
		{"dc:title", "Ten rules for naming things: an essay", "ten-rules-for-naming-things", "naming"},
		{"dcterms:issued", "2008-03-12", "2008, 2008-03, 20080312, published-2008", "2009, 03, 12, 0312"},
		{"dc:publisher", "Oxford University Press", "oxford university press, oxford", "press, university"},
		{"dc:identifier", "https://doi.org/10.1000/182", "10.1000/182, doi:10.1000/182", "182, doi"},
		{"dc:identifier.isbn", "978-0-14-143951-8", "isbn:9780141439518", "isbn, 978"},
		{"dc:subject", "folksonomy", "", "folksonomy, ***"},
	} {
		x := profile.NewContext(recordOf(c.field, c.value))
		for want, labels := range map[string]string{c.field: c.repeating, "": c.adding} {
			for _, tag := range tagsOf(labels) {
				if got := x.Repeats(tag.Label); got != want && tag.Label != "" {
					t.Errorf("%q on %q repeats %q, want %q", tag.Label, c.value, got, want)
				}
			}
		}
	}
}

func TestACreatorInTheTitleIsATopic(t *testing.T) {
	x := profile.NewContext(recordOf("dc:creator", "Darwin, Charles", "dc:title", "The autobiography of Charles Darwin"))
	if field := x.Repeats("darwin"); field != "" {
		t.Errorf("repeats %s", field)
	}
}

func TestInTitle(t *testing.T) {
	x := profile.NewContext(recordOf("dc:title", "Social Networks, C++ and the Educação of a Particle", "dc:title", "中国历史研究"))
	for tag, want := range map[string]bool{
		"social_network": true, "socialnetworks": true, "educacao": true, "particles": true, "c++": true, "历史": true,
		"art": false, "net": false, "c": false, "part": false, "": false, "***": false,
	} {
		if x.InTitle(tag) != want {
			t.Errorf("InTitle(%q) is %v", tag, !want)
		}
	}
}

func TestRefine(t *testing.T) {
	for _, c := range []struct {
		tag    string
		record profile.Metadata
		want   profile.Property
	}{
		{"thesis", recordOf("dc:type", "Doctoral Thesis"), profile.Type},
		{"tese", recordOf("dc:type", "info:eu-repo/semantics/masterThesis"), profile.Type},
		{"thesis", recordOf("dc:type", "Article"), profile.Utility},
		{"for-thesis", recordOf("dc:type", "Thesis"), profile.Utility},
		{"software", recordOf("dc:type", "Software"), profile.Type},
		{"nurses", recordOf("dcterms:audience", "Nurses"), profile.Audience},
		{"work", recordOf("dc:subject", "Labour; Work"), profile.Subject},
		{"xq7", recordOf("dc:title", "Deletions at Xq7"), profile.Subject},
		{"2008", recordOf("dc:title", "The crisis of 2008"), profile.Subject},
		{"to read", recordOf("dc:title", "How to read a paper"), profile.Action},
		{"review", recordOf("dc:title", "Sleep: a review"), profile.Type},
		{"xq7", nil, profile.Unclassified},
	} {
		v := profile.NewClassifier().Classify(profile.Tag{Label: c.tag})
		if got := profile.NewContext(c.record).Refine(c.tag, v); got.Properties[0] != c.want {
			t.Errorf("%q on %v: got %+v, want %s", c.tag, c.record, got, c.want)
		}
	}
}

func TestRefineLeavesADecision(t *testing.T) {
	decided := profile.Verdict{Properties: []profile.Property{profile.Utility}, Confidence: 1}
	if got := profile.NewContext(recordOf("dc:type", "Thesis")).Refine("thesis", decided); !reflect.DeepEqual(got, decided) {
		t.Errorf("got %+v", got)
	}
}

func TestDumbDown(t *testing.T) {
	own := recordOf("dc:subject", "folksonomy")
	got := profile.DumbDown(own, map[profile.Property][]string{profile.Subject: {"folksonomy", "tags"}, profile.Type: {"review"}, profile.Action: {"toread"}})
	if want := recordOf("dc:subject", "folksonomy", "dc:subject", "tags", "dc:type", "review"); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
	if len(own) != 1 || len(own["dc:subject"]) != 1 {
		t.Errorf("the repository's record changed: %v", own)
	}
}
