package keytags_test

import (
	"strings"
	"testing"

	"github.com/tagloom/tagloom/keytags"
)

func TestVariantsJoinWithoutEvidence(t *testing.T) {
	for _, row := range []struct{ tags, reason string }{
		{"Ökonomie|ökonomie", "capitals"},
		{"Şaka|şaka", "capitals"},
		{"AI|ai", "capitals"},
		{"educação|educacao", "accents"},
		{"ö|o\u0308", "accents"},
		{"ＡＩ|ai", "letter forms"},
		{"Ökonomie|oekonomie", "umlaut"},
		{"to-read|_toread|ToRead", "punctuation"},
		{"networks-social|social-networks", "another order"},
		{"Science, Information|information science", "another order"},
		{"history of art|art history", "little words"},
		{"rock n roll|rock and roll|rock & roll", "little words"},
		{"0_cognition|cognition", "sort it"},
		{"ontology|ontologies", "plural"},
		{"child|children", "plural"},
		{"avaliação|avaliações", "plural"},
		{"canción|canciones", "plural"},
		{"journal|journaux", "plural"},
		{"Buch|Bücher", "plural"},
		{"hearing aid|hearing aids", "number"},
		{"SSRI|SSRIs", "plural"},
		{"behaviour|behavior", "accepted spellings"},
		{"data visualisation|datavisualization", "accepted spellings"},
		{"folksonmy|folksonomy", "misspelling"},
		{"tommorow|tomorrow", "misspelling"},
		{"machine_leanring|machine-learning", "misspelling"},
		{"hci|human-computer-interaction", "short for"},
		{"stats|statistics", "abbreviations"},
		{"sci-fi|science fiction", "abbreviations"},
		{"cpp|c++", "abbreviations"},
		{"web 2.0|web20", "separators"},
		{"biblioteca digital|digital library", "Portuguese for"},
		{"bibliotecas escolares|school libraries", "Portuguese for"},
		{"a_lire|to read", "French for"},
		{"réseaux sociaux|social networks", "French for"},
		{"Wissensmanagement|knowledge management", "German for"},
		{"letteratura francese|french literature", "Italian for"},
		{"espectroscopía|spectroscopy", "Spanish"},
		{"conhecimento|connaissance", "both mean “knowledge”"},
	} {
		r := resolve(bare(strings.Split(row.tags, "|")...)...)
		if len(r.KeyTags) != 1 || !strings.Contains(describe(r), row.reason) {
			t.Errorf("%s: want one key-tag, because of %q; got\n%s", row.tags, row.reason, describe(r))
		}
	}
}

func TestLookAlikesStayApart(t *testing.T) {
	for _, row := range []string{
		"パ|ハ", "🇩🇪|🇬🇧|***|*****", "c|c++|c#|.net|net", "library school|school library",
		"new|news", "aid|aids", "physic|physics", "new media|news media", "medium|media", "red|redes",
		"ontology|oncology", "mrna|mirna", "p53|p63", "2019|2020", "850|85", "1.5|15", "2010-11-12|2010-12-11",
		"pain|bread", "read|to read", "english to french|french to english", "who|the who", "vitamin|vitamin a|vitamin d",
		"books|ebooks", "learning|e-learning|m-learning", "intergroup|intragroup", "filing|filling", "5-stars|stars",
		"network dynamics|dynamic networks", "state transitions|transition states", "java|javascript", "japan|japanese",
		"chapter 2|chapter 3", "c programming|c++ programming", "fiction|non-fiction",
	} {
		tags := strings.Split(row, "|")
		// Neither a lack of evidence, nor one item in common, nor a far commoner neighbour may join them.
		var oneItem, lopsided []keytags.Spelling
		for i, tag := range tags {
			oneItem, lopsided = append(oneItem, used(tag, "x", 1)), append(lopsided, used(tag, tag, 1+40*i))
		}
		for _, spellings := range [][]keytags.Spelling{bare(tags...), oneItem, lopsided} {
			if r := resolve(spellings...); len(r.KeyTags) != len(tags) {
				t.Errorf("%s: got\n%s", row, describe(r))
			}
		}
	}
}

func TestTheStudysExampleIsOneKeyTag(t *testing.T) {
	r := resolve(used("digital libraries", "x", 9), used("digital library", "x", 4), used("digital_libraries", "x", 12),
		used("digitallibraries", "x", 5), used("biblioteca digital", "y", 1), used("dl", "x", 3))
	if len(r.KeyTags) != 1 || r.KeyTags[0].Label != "digital libraries" {
		t.Errorf("got\n%s", describe(r))
	}
}

func TestAnAcronymFollowsItsUse(t *testing.T) {
	meanings := []keytags.Spelling{used("digital libraries", "libraries", 20), used("deep learning", "networks", 20)}
	r := resolve(append(meanings, used("dl", "networks", 8))...)
	if !together(r, "dl", "deep learning") || together(r, "dl", "digital libraries") {
		t.Errorf("on items about deep learning, got\n%s", describe(r))
	}
	mixed := used("dl", "networks", 5)
	mixed.Items = mixed.Items.Union(used("dl", "libraries", 5).Items)
	for _, dl := range []keytags.Spelling{mixed, used("dl", "elsewhere", 8), {Tag: "dl", Uses: 1}} {
		if r := resolve(append(meanings, dl)...); len(r.KeyTags) != 3 || len(r.Doubts) != 1 {
			t.Errorf("want a doubt and no merge, got\n%s", describe(r))
		}
	}
}

func TestOneSharedItemLeavesAnAmbiguousAcronymToACurator(t *testing.T) {
	r := resolve(used("fp", "x", 1), used("functional programming", "x", 1))
	if together(r, "fp", "functional programming") || !doubted(r, "fp", "functional programming") {
		t.Error(describe(r))
	}
}

func TestUnlistedShortFormsNeedEvidence(t *testing.T) {
	for short, long := range map[string]string{"wbq": "wooden boat quality", "propag": "propagation"} {
		if r := resolve(used(short, "x", 3), used(long, "x", 6)); !together(r, short, long) || r.KeyTags[0].Label != long {
			t.Errorf("on the same items, got\n%s", describe(r))
		}
		if r := resolve(used(short, "x", 3), used(long, "y", 6)); together(r, short, long) {
			t.Errorf("on other items, got\n%s", describe(r))
		}
	}
}

func TestCompanyIsEvidence(t *testing.T) {
	beside := used("varnish", "x", 3)
	beside.Items = beside.Items.Union(used("varnish", "y", 3).Items)
	r := resolve(used("wbq", "x", 3), used("wooden boat quality", "y", 3), beside)
	if _, v := find(r, "wooden boat quality"); !strings.Contains(v.Reason, "beside the same tags") {
		t.Errorf("got\n%s", describe(r))
	}
}

func TestManyUsersMakeAWordReal(t *testing.T) {
	oneUser := used("harvestr", "y", 30)
	oneUser.Users = keytags.Sample{}.With("one")
	if r := resolve(used("harvester", "x", 40), oneUser); len(r.KeyTags) != 1 || r.KeyTags[0].Label != "harvester" {
		t.Errorf("one user's slip: got\n%s", describe(r))
	}
	if r := resolve(used("harvester", "x", 40), used("harvestr", "y", 30)); len(r.KeyTags) != 2 || !doubted(r, "harvestr", "harvester") {
		t.Errorf("thirty users' word: got\n%s", describe(r))
	}
}

func TestUnsureOrderIsADoubt(t *testing.T) {
	if r := resolve(bare("library school", "school library")...); !doubted(r, "library school", "school library") {
		t.Errorf("got\n%s", describe(r))
	}
}

func TestMisspellingsDoNotChain(t *testing.T) {
	r := resolve(used("zorblatnikov", "x", 60), used("zorblatnkov", "x", 4), used("zorbltnkov", "x", 1))
	if !together(r, "zorblatnikov", "zorblatnkov") || together(r, "zorblatnikov", "zorbltnkov") {
		t.Errorf("got\n%s", describe(r))
	}
}

func TestLabelIsTheBestWrittenCommonForm(t *testing.T) {
	for want, spellings := range map[string][]keytags.Spelling{
		"radio":           {used("rãdio", "x", 1), used("radio", "x", 9)},
		"educação":        {used("educacao", "x", 3), used("educação", "x", 2)},
		"social networks": {used("socialnetworks", "x", 6), used("_social_networks", "x", 6), used("social networks", "x", 2)},
		"folksonomy":      {used("folksonmy", "x", 2), used("folksonomy", "x", 1)},
	} {
		if r := resolve(spellings...); len(r.KeyTags) != 1 || r.KeyTags[0].Label != want {
			t.Errorf("want %q, got\n%s", want, describe(r))
		}
	}
}
