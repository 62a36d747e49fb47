package dedupe

import (
	"encoding/csv"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/lattes/internal/names"
)

func readShared(t *testing.T, name string) [][]string {
	t.Helper()
	file, err := os.Open("../../../../shared/data/works/" + name)
	if err != nil {
		t.Skipf("the labelled works are absent: %v", err)
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows[1:]
}

// A corruption damages a record as some kind of source does.
type corruption func(r *Record, random *rand.Rand)

func sometimes(chance float64, damage corruption) corruption {
	return func(r *Record, random *rand.Rand) {
		if random.Float64() < chance {
			damage(r, random)
		}
	}
}

func dropYear(r *Record, _ *rand.Rand)    { r.Year = 0 }
func dropVenue(r *Record, _ *rand.Rand)   { r.Venue = "" }
func dropAuthors(r *Record, _ *rand.Rand) { r.Authors = nil }
func dropSource(r *Record, _ *rand.Rand)  { r.Source = "" }

func cutTitle(r *Record, random *rand.Rand) {
	letters := []rune(r.Title)
	r.Title = string(letters[:len(letters)*(40+random.IntN(45))/100]) + []string{"", "...", " &hellip;"}[random.IntN(3)]
}

func mistype(r *Record, random *rand.Rand) {
	letters := []rune(r.Title)
	for range 2 {
		if at := random.IntN(len(letters)); random.IntN(2) == 0 {
			letters[at] = rune('a' + random.IntN(26))
		} else if len(letters) > 1 {
			letters = slices.Delete(letters, at, at+1)
		}
	}
	r.Title = string(letters)
}

func abbreviateAuthors(r *Record, random *rand.Rand) {
	r.Authors = r.Authors[:min(len(r.Authors), 1+random.IntN(4))]
	for i, author := range r.Authors {
		fields, initials := strings.Fields(author), ""
		if len(fields) < 2 {
			continue
		}
		for _, given := range fields[:len(fields)-1] {
			initials += string([]rune(given)[:1])
		}
		surname := fields[len(fields)-1]
		r.Authors[i] = []string{initials + " " + surname, surname + " " + initials, strings.ToUpper(surname) + ", " + initials}[random.IntN(3)]
	}
}

func misplaceFields(r *Record, random *rand.Rand) {
	if random.IntN(2) == 0 {
		r.Title, r.Authors = r.Title+" "+strings.Join(r.Authors, ", "), nil
	}
	if random.IntN(2) == 0 {
		r.Title, r.Venue = r.Title+" "+r.Venue, ""
	}
	if random.IntN(2) == 0 && r.Year != 0 {
		r.Title, r.Year = r.Title+" "+strconv.Itoa(r.Year), 0
	}
}

func pasteCitation(r *Record, random *rand.Rand) {
	if last := len(r.Authors) - 1; last > 0 && random.IntN(2) == 0 {
		r.Title, r.Authors = "and "+r.Authors[last]+". "+r.Title, r.Authors[:last]
		return
	}
	r.Title, r.Venue = r.Title+". In Proc. of "+r.Venue+", pages "+strconv.Itoa(random.IntN(500)), ""
}

func TestAccuracyOnLabelledWorks(t *testing.T) {
	rows, matches := readShared(t, "dblp-acm.csv"), readShared(t, "dblp-acm-matches.csv")
	tests := []struct {
		name   string
		least  float64
		damage []corruption
	}{
		{"as published", 0.975, nil},
		{"missing years and cut titles", 0.85, []corruption{sometimes(0.5, dropYear), sometimes(0.4, cutTitle)}},
		{"misplaced fields", 0.85, []corruption{misplaceFields}},
		{"no sources", 0.85, []corruption{dropSource}},
		{"everything at once", 0.85, []corruption{
			sometimes(0.5, dropYear), sometimes(0.3, cutTitle), sometimes(0.2, mistype), sometimes(0.6, abbreviateAuthors),
			sometimes(0.1, pasteCitation), sometimes(0.3, dropVenue), sometimes(0.05, dropAuthors), sometimes(0.1, misplaceFields),
		}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, 2))
			records := make([]Record, len(rows))
			for i, row := range rows {
				year, _ := strconv.Atoi(row[5])
				records[i] = Record{ID: row[0], Source: row[1], Title: row[2], Authors: names.SplitList(row[3]), Venue: row[4], Year: year}
				for _, damage := range test.damage {
					damage(&records[i], random)
				}
			}
			precision, recall := score(records, Find(records).Work, matches)
			f1 := 2 * precision * recall / (precision + recall)
			t.Logf("precision %.4f, recall %.4f, F1 %.4f", precision, recall, f1)
			if f1 < test.least {
				t.Errorf("F1 is under %.3f", test.least)
			}
		})
	}
}

func score(records []Record, work []int, matches [][]string) (precision, recall float64) {
	workOf, sizes := map[string]int{}, map[int]int{}
	found, right := 0, 0
	for i, record := range records {
		workOf[record.ID] = work[i]
		found += sizes[work[i]]
		sizes[work[i]]++
	}
	for _, match := range matches {
		if workOf[match[0]] == workOf[match[1]] {
			right++
		}
	}
	return float64(right) / float64(found), float64(right) / float64(len(matches))
}
