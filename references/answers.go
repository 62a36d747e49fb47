package references

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/fault"
)

// Verdict is what a reader makes of a task.
type Verdict string

// The verdicts. Only the first two count towards agreement.
const (
	Confirm Verdict = "confirm"
	Correct Verdict = "correct"
	Unsure  Verdict = "unsure"
	Skip    Verdict = "skip"
	Problem Verdict = "problem"
)

const (
	maxComment = 500
	// maxSkips and maxReports bound what one reference stores. Old skips are forgotten.
	maxSkips   = 200
	maxReports = 100
)

// Answer is a reader's reply to a Task.
type Answer struct {
	Task    string  `json:"task"`
	Verdict Verdict `json:"verdict"`
	// Type and Segments belong to a correction. An empty Type keeps the task's. Segments come in
	// the order of the text, and those that belong in no field may be left out.
	Type     string    `json:"type,omitempty"`
	Segments []Segment `json:"segments,omitempty"`
	// Comment says what the problem is.
	Comment string `json:"comment,omitempty"`
}

func (a Answer) check() error {
	switch {
	case !slices.Contains([]Verdict{Confirm, Correct, Unsure, Skip, Problem}, a.Verdict):
		return fault.New(fault.Invalid, "verdict must be confirm, correct, unsure, skip or problem")
	case a.Verdict == Correct && len(a.Segments) == 0:
		return fault.New(fault.Invalid, "a correction needs segments")
	case a.Verdict != Correct && (len(a.Segments) > 0 || a.Type != ""):
		return fault.New(fault.Invalid, `type and segments go only with the verdict "correct"`)
	case (a.Verdict == Problem) != (strings.TrimSpace(a.Comment) != ""):
		return fault.New(fault.Invalid, `the verdict "problem" needs a comment, and no other takes one`)
	case utf8.RuneCountInString(a.Comment) > maxComment:
		return fault.New(fault.Invalid, "a comment has up to %d characters", maxComment)
	}
	return nil
}

// Answer takes the one answer that a task allows, from the reader to whom it was issued, and
// returns the reference's status. An answer that comes after the reference was settled changes
// only the reader's weight.
func (s *Service) Answer(ctx context.Context, who Reader, answer Answer) (Status, error) {
	reader, err := s.identify(ctx, who)
	if err = cmp.Or(err, answer.check()); err != nil {
		return "", err
	}
	id, ticket, _ := strings.Cut(answer.Task, ".")
	if !isID(id) {
		return "", errNoTask
	}
	var marked []response
	var cited string
	ref, err := s.references.Update(ctx, id, func(ref *stored, _ bool) error {
		if err := ref.redeem(reader, ticket, s.core.Now()); err != nil {
			return err
		}
		r, err := s.responseTo(ref, reader, answer)
		if err != nil {
			return err
		}
		ref.add(r)
		cited = ref.Cited
		if marked = []response{r}; ref.Status == Settled || ref.Status == SetAside || r.Verdict == Skip || r.Verdict == Problem {
			return nil
		}
		marked = ref.Answers
		return s.decide(ctx, ref)
	})
	// The answer is stored, so what follows from it must not stop if the reader hangs up.
	ctx = context.WithoutCancel(ctx)
	if err == nil && ref.Status == Settled {
		err = s.mark(ctx, id, ref, marked)
	}
	if err == nil && ref.Cited != cited {
		err = s.touch(ctx, ref.Item)
	}
	return ref.Status, err
}

func (s *Service) decide(ctx context.Context, ref *stored) error {
	weights, err := s.weights(ctx, ref.Answers)
	if err != nil {
		return err
	}
	ref.decide(weights)
	return s.link(ctx, ref)
}

var errNoTask = fault.New(fault.NotFound, "this task was not issued to this reader, or has lapsed")

// redeem takes the reader's task away.
func (s *stored) redeem(reader, ticket string, now time.Time) error {
	if s.answeredBy(reader) {
		return fault.New(fault.Conflict, "this reader has already answered for this reference")
	}
	at := slices.IndexFunc(s.Tasks, func(t issued) bool { return t.Reader == reader && t.Ticket == ticket })
	if at < 0 || now.Sub(s.Tasks[at].At) > taskLife {
		return errNoTask
	}
	s.Tasks = slices.Delete(s.Tasks, at, at+1)
	return nil
}

func (s *Service) responseTo(ref *stored, reader string, answer Answer) (response, error) {
	r := response{Reader: reader, Verdict: answer.Verdict, Comment: strings.TrimSpace(answer.Comment), At: s.core.Now()}
	if r.Verdict != Correct {
		return r, nil
	}
	shown, _ := s.parser.typeOf(ref.Guess.Type)
	kind, err := s.parser.typeNamed(cmp.Or(answer.Type, shown.ID))
	if err != nil {
		return r, err
	}
	fields, err := fieldsOf(ref.Guess.Text, kind, answer.Segments, ref.Guess.Fields)
	if err == nil && len(fields) == 0 {
		err = fault.New(fault.Invalid, "a correction needs at least one field; if the text is no reference, report a problem")
	}
	if r.Values = (Parsed{Type: kind.ID, Fields: fields}).values(); sameValues(r.Values, ref.Guess.values()) {
		r.Verdict, r.Values = Confirm, nil
	}
	return r, err
}

func (s *stored) add(r response) {
	alike := func(other response) bool { return other.Verdict == r.Verdict }
	if most, bounded := map[Verdict]int{Skip: maxSkips, Problem: maxReports}[r.Verdict]; bounded && s.count(alike) >= most {
		oldest := slices.IndexFunc(s.Answers, alike)
		s.Answers = slices.Delete(s.Answers, oldest, oldest+1)
	}
	s.Answers = append(s.Answers, r)
}
