package references_test

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/references"
	"github.com/tagloom/tagloom/tagging"
)

// TestAgreementBeatsTheParser plays 40 readers against the real service, with three answers for
// each reference on average. A careful answer gives the corpus's labels. One answer in five is
// careless: it confirms without looking, or moves a segment at random.
func TestAgreementBeatsTheParser(t *testing.T) {
	const readers, answersEach = 40, 3
	truths := map[string]map[string]string{}
	for _, l := range readLabelled(t, "test-scielo.jsonl") {
		truths[strings.Join(strings.Fields(l.Text), " ")] = l.Fields
	}
	for name, careless := range map[string]func(random *rand.Rand, person int) bool{
		"anyone slips":        func(random *rand.Rand, _ int) bool { return random.IntN(5) == 0 },
		"some are never good": func(_ *rand.Rand, person int) bool { return person%5 == 0 },
	} {
		t.Run(name, func(t *testing.T) {
			d, random := newDesk(t, testkit.Service(t)), rand.New(rand.NewPCG(8, 1))
			var alone, agreed score
			for i, texts := range slices.Collect(slices.Chunk(slices.Sorted(maps.Keys(truths)), 20)) {
				for _, r := range d.add(fmt.Sprint(i), texts...) {
					alone.add(r.Fields, truths[r.Text])
				}
			}
			for range answersEach * len(truths) {
				person := random.IntN(readers)
				if task := d.task(reader(fmt.Sprint(person)), ""); task != nil {
					answer := carefulAnswer(task, truths[task.Text])
					if careless(random, person) {
						answer = carelessAnswer(random, task)
					}
					_, err := d.Answer(t.Context(), reader(fmt.Sprint(person)), answer)
					check(t, err)
				}
			}
			page, err := d.List(t.Context(), library, references.Filter{}, tagging.Paging{Limit: 1000})
			check(t, err)
			statuses := map[references.Status]int{}
			for _, r := range page.Items {
				agreed.add(r.Fields, truths[r.Text])
				statuses[r.Status]++
			}
			t.Logf("F1 %.3f for the parser, %.3f after agreement; %v", alone.f1(), agreed.f1(), statuses)
			if 1-agreed.f1() > (1-alone.f1())/2 {
				t.Error("agreement did not halve the parser's error")
			}
		})
	}
}

func carelessAnswer(random *rand.Rand, task *references.Task) references.Answer {
	if random.IntN(2) == 0 {
		return references.Answer{Task: task.ID, Verdict: references.Confirm}
	}
	task.Segments[random.IntN(len(task.Segments))].Field = scoredFields[random.IntN(len(scoredFields))]
	return references.Answer{Task: task.ID, Verdict: references.Correct, Type: "generic", Segments: task.Segments}
}

// carefulAnswer confirms a task whose scored fields are right, and otherwise marks the labels.
func carefulAnswer(task *references.Task, truth map[string]string) references.Answer {
	shown := map[string]string{}
	for _, segment := range task.Segments {
		shown[segment.Field] = segment.Text
	}
	var s score
	if s.add(shown, truth); s.f1() == 1 {
		return references.Answer{Task: task.ID, Verdict: references.Confirm}
	}
	// Long fields are placed first and blanked out, so that a year is not found inside a title.
	free, places := task.Text, map[int]references.Segment{}
	for _, field := range slices.SortedStableFunc(slices.Values(scoredFields), func(a, b string) int { return cmp.Compare(len(truth[b]), len(truth[a])) }) {
		value := strings.Join(strings.Fields(truth[field]), " ")
		if at := strings.Index(free, value); at >= 0 && value != "" {
			free, places[at] = strings.Replace(free, value, strings.Repeat("\x00", len(value)), 1), references.Segment{Text: value, Field: field}
		}
	}
	answer := references.Answer{Task: task.ID, Verdict: references.Correct, Type: "generic"}
	for _, at := range slices.Sorted(maps.Keys(places)) {
		answer.Segments = append(answer.Segments, places[at])
	}
	return answer
}
