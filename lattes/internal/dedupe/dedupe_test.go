package dedupe

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tagloom/tagloom/internal/lattestest"
)

const title = "Effect of salt stress on the growth of maize seedlings"

func original() Record {
	return Record{ID: "a", Source: "1", Type: "article", Title: title, Year: 2015,
		Authors: []string{"Ana Maria da Costa", "Bruno Lima Júnior"}, Venue: "Brazilian Journal of Plant Physiology"}
}

type outcome string

const (
	same     outcome = "one work"
	doubtful outcome = "doubtful"
	apart    outcome = "two works"
)

func TestPairs(t *testing.T) {
	titles := func(first, second string) func(a, b *Record) {
		return func(a, b *Record) { a.Title, b.Title = first, second }
	}
	tests := []struct {
		name   string
		change func(a, b *Record)
		want   outcome
	}{
		{"case, markup and a full stop", titles(title, "EFFECT OF SALT STRESS ON THE GROWTH OF <i>MAIZE</i> SEEDLINGS."), same},
		{"slips", titles(title, "Efect of salt stres on the growth of maizeseedlings"), same},
		{"cut in a word", titles(title, "Effect of salt stress on the gro"), same},
		{"a subtitle", titles(title, title+": a field study"), same},
		{"cut, with no year or venue", func(_, b *Record) { b.Title, b.Year, b.Venue = "Effect of salt stress on…", 0, "" }, same},
		{"cited authors and venue", func(_, b *Record) {
			b.Authors, b.Venue = []string{"LIMA JR., B.", "Costa AM"}, "Braz. J. Plant Physiol."
		}, same},
		{"every field in the title", func(_, b *Record) {
			*b = Record{ID: "b", Title: title + " Ana Costa, Bruno Lima Brazilian Journal of Plant Physiology 2015"}
		}, same},
		{"online first", func(_, b *Record) { b.Year++ }, same},
		{"only one has a DOI", func(a, _ *Record) { a.DOI = "10.1/x" }, same},
		{"nothing but the DOI", func(a, b *Record) { a.DOI, *b = "10.1/x", Record{ID: "b", DOI: "10.1/x", Title: "Outro título"} }, same},
		{"a part in two notations", titles(title+", Part II", title+" - part 2"), same},
		{"Chinese", titles("盐胁迫对玉米幼苗生长的影响", "盐胁迫对玉米幼苗生长的影响。"), same},

		{"different DOIs", func(a, b *Record) { a.DOI, b.DOI = "10.1/x", "10.1/y" }, apart},
		{"different types", func(_, b *Record) { b.Type = "conferenceObject" }, apart},
		{"one source", func(a, b *Record) { b.Source = a.Source }, apart},
		{"parts", titles(title+". Part I", title+". Part II"), apart},
		{"parts in words", titles(title+": primeira parte", title+": segunda parte"), apart},
		{"lettered parts", titles(title+" (Part A)", title+" (Part B)"), apart},
		{"bare numerals", titles(title+" I", title+" II"), apart},
		{"other numbers", titles("The 2000 census of maize growers", "The 2010 census of maize growers"), apart},
		{"editorials by others", func(a, b *Record) { a.Title, b.Title, b.Authors = "Editorial", "Editorial", []string{"Caio Reis"} }, apart},
		{"editorials of two years", func(a, b *Record) { a.Title, b.Title, b.Year = "Editorial", "Editorial", 2016 }, apart},
		{"no titles", titles("", ""), apart},

		{"one DOI twice in a source", func(a, b *Record) { a.DOI, b.DOI, b.Source = "10.1/x", "10.1/x", a.Source }, doubtful},
		{"another species", titles(title, "Effect of salt stress on the growth of wheat seedlings"), doubtful},
		{"opposites", titles("Macrobial life in deep sea vents", "Microbial life in deep sea vents"), doubtful},
		{"a letter", titles("Vitamin A intake among older adults", "Vitamin D intake among older adults"), doubtful},
		{"an erratum", titles(title, "Erratum to: "+title), doubtful},
		{"a sequel", titles(title, title+" II"), doubtful},
		{"years later", func(_, b *Record) { b.Year += 4 }, doubtful},
		{"a year later elsewhere", func(_, b *Record) { b.Year, b.Venue = 2016, "Crop Science" }, doubtful},
		{"other authors", func(_, b *Record) { b.Authors = []string{"Caio Reis"} }, doubtful},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			a, b := original(), original()
			b.ID, b.Source = "b", "2"
			test.change(&a, &b)
			result, got := Find([]Record{a, b}), apart
			if result.Work[1] == 0 {
				got = same
			} else if len(result.Doubts) == 1 && result.Doubts[0].Reason != "" {
				got = doubtful
			}
			if got != test.want {
				t.Errorf("got %s, want %s", got, test.want)
			}
		})
	}
}

func copies(changes ...func(*Record)) (records []Record) {
	for i, change := range changes {
		record := original()
		record.ID, record.Source = fmt.Sprintf("%03d", i), fmt.Sprint(i)
		change(&record)
		records = append(records, record)
	}
	return records
}

func TestAVagueRecordChainsNothing(t *testing.T) {
	vague := func(r *Record) { r.Title, r.Year = "Effect of salt stress on the...", 0 }
	for name, ends := range map[string][2]func(*Record){
		"DOIs":    {func(r *Record) { r.DOI = "10.1/x" }, func(r *Record) { r.DOI = "10.1/y" }},
		"types":   {func(*Record) {}, func(r *Record) { r.Type = "book" }},
		"sources": {func(r *Record) { r.Source = "s" }, func(r *Record) { r.Source = "s" }},
		"parts":   {func(r *Record) { r.Title += " Part I" }, func(r *Record) { r.Title += " Part II" }},
		"years":   {func(*Record) {}, func(r *Record) { r.Year = 2020 }},
		"endings": {func(*Record) {}, func(r *Record) { r.Title = "Effect of salt stress on the yield of rice" }},
	} {
		records := copies(ends[0], ends[1], vague)
		records[2].Type = ""
		if work := Find(records).Work; work[0] == work[1] || work[2] == 2 {
			t.Errorf("%s: got works %v, want the vague record with just one of the others", name, work)
		}
	}
}

func TestAWorkWithManyAuthorsStaysWhole(t *testing.T) {
	var changes []func(*Record)
	for range 150 {
		changes = append(changes, func(*Record) {}, func(r *Record) { r.Title = "Effect of salt stress on the grwoth of maize seedlings" })
	}
	if work := Find(copies(changes...)).Work; slices.Max(work) != 0 {
		t.Errorf("got works %v", slices.Compact(work))
	}
}

func TestARetiredRecordFollowsAWorkAndLinksNone(t *testing.T) {
	retire := func(r *Record) { r.Source, r.Retired = "0", true }
	if work := Find(copies(func(*Record) {}, retire)).Work; work[1] != 0 {
		t.Errorf("an entry that was typed again is another work: %v", work)
	}
	records := copies(func(r *Record) { r.DOI, r.Title = "10.1/x", "Something else" }, func(*Record) {}, retire)
	records[2].DOI = "10.1/x"
	if work := Find(records).Work; work[0] == work[1] {
		t.Errorf("a retired record joined two works: %v", work)
	}
}

func TestGeneratedCVsInAnyOrder(t *testing.T) {
	var records []Record
	var matches [][]string
	ofWork := map[int][]string{}
	for _, c := range lattestest.Generate(60, 5000, 1) {
		for _, e := range c.Entries {
			record := Record{ID: fmt.Sprint(c.ID, "/", e.Sequence), Source: c.ID, Type: fmt.Sprint(e.Kind), DOI: e.DOI, Title: e.Title, Venue: e.Venue, Year: e.Year}
			for _, author := range e.Authors {
				record.Authors = append(record.Authors, author.Name)
			}
			for _, other := range ofWork[e.Work] {
				matches = append(matches, []string{other, record.ID})
			}
			records, ofWork[e.Work] = append(records, record), append(ofWork[e.Work], record.ID)
		}
	}
	leaders := func() map[string]string {
		found := map[string]string{}
		for i, work := range Find(records).Work {
			found[records[i].ID] = records[work].ID
		}
		return found
	}
	if precision, recall := score(records, Find(records).Work, matches); precision < 0.99 || recall < 0.98 {
		t.Errorf("precision %.3f, recall %.3f", precision, recall)
	}
	before := leaders()
	rand.New(rand.NewPCG(3, 4)).Shuffle(len(records), func(i, j int) { records[i], records[j] = records[j], records[i] })
	for id, leader := range leaders() {
		if before[id] != leader {
			t.Fatalf("%s went to %s, and after shuffling to %s", id, before[id], leader)
		}
	}
}

func FuzzFind(f *testing.F) {
	f.Add(title+"... Part I", "Costa AM", "Proc. VLDB 1999", title+" In Proc. of VLDB 1999.0")
	f.Add("...", ",", "", "i")
	f.Fuzz(func(t *testing.T, first, author, venue, second string) {
		records := []Record{{ID: "a", Title: first, Authors: []string{author}, Venue: venue}, {ID: "b", Title: second}, {ID: "c", Title: first + second, Authors: []string{venue}}}
		work := Find(records).Work
		for _, leader := range work {
			if work[leader] != leader {
				t.Errorf("got works %v", work)
			}
		}
	})
}
