package references

import (
	"cmp"
	"context"
	"crypto/rand"
	"slices"
	"time"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
)

const (
	// A task can be answered for taskLife, and keeps other readers away for busyTime.
	taskLife = 24 * time.Hour
	busyTime = 10 * time.Minute
	// maxTasks bounds the unanswered tasks on one reference, of which the oldest lapse.
	maxTasks = 100

	// Need runs from 0 to maxNeed, and is indexed in needLevels steps.
	maxNeed    = 1.5
	needLevels = 15
	// shortlist is how many references of one level are compared when the task may be on any item.
	shortlist = 50
)

// Task asks one reader to check the parser's reading of a reference. It never shows what other
// readers said, so that their answers stay independent.
type Task struct {
	ID        string    `json:"id"`
	Reference string    `json:"reference"`
	Item      string    `json:"item"`
	Text      string    `json:"text"`
	Type      string    `json:"type"`
	Segments  []Segment `json:"segments"`
	Expires   time.Time `json:"expires"`
}

// need is the parser's doubt, raised once a reader has begun, and more if a reader disagreed.
func (s *stored) need() float64 {
	need := 1 - s.Guess.Confidence
	switch {
	case s.count(func(r response) bool { return r.Verdict == Correct }) > 0:
		need += 0.5
	case s.count(response.votes) > 0:
		need += 0.1
	}
	return need
}

// urgency is need, put last while enough readers to settle the reference are at work on it.
func (s *stored) urgency(now time.Time) float64 {
	busy := 0
	for _, task := range s.Tasks {
		if now.Sub(task.At) < busyTime {
			busy++
		}
	}
	if busy >= 2 {
		return s.need() - maxNeed
	}
	return s.need()
}

// NextTask gives the reader the open reference that most needs a look, among those of the item or,
// if that is empty, of all items. Until the reader answers, asking again gives the same task. It
// returns nil where nothing is left for this reader.
func (s *Service) NextTask(ctx context.Context, who Reader, item string) (*Task, error) {
	reader, err := s.identify(ctx, who)
	if err != nil {
		return nil, err
	}
	if item != "" {
		found, err := s.core.Item(ctx, who.Caller, item)
		if fault.Is(err, fault.NotFound) {
			return nil, nil
		} else if err != nil {
			return nil, err
		}
		item = found.ID
	}
	for {
		id, err := s.choose(ctx, who, reader, item)
		if err != nil || id == "" {
			return nil, err
		}
		// Another reader may settle the reference first, and then there is a new choice to make.
		if task, err := s.issue(ctx, id, reader); err != nil || task != nil {
			return task, err
		}
	}
}

type candidate = document.Doc[stored]

func (s *Service) choose(ctx context.Context, who Reader, reader, item string) (id string, err error) {
	keys := []string{taskKey(reader), openKey(item)}
	if item == "" {
		keys = keys[:1]
		for level := needLevels; level >= 0; level-- {
			keys = append(keys, needKey(level))
		}
	}
	now := s.core.Now()
	for _, key := range keys {
		found, err := s.candidates(ctx, who, reader, item, key)
		if err != nil {
			return "", err
		}
		if len(found) == 0 {
			continue
		}
		best := slices.MinFunc(found, func(a, b candidate) int {
			return cmp.Or(cmp.Compare(b.Value.urgency(now), a.Value.urgency(now)), cmp.Compare(a.Value.Position, b.Value.Position))
		})
		if key == keys[0] || best.Value.urgency(now) >= 0 {
			return best.ID, nil
		}
		id = cmp.Or(id, best.ID)
	}
	return id, nil
}

// candidates returns references under the key that the reader may still answer.
func (s *Service) candidates(ctx context.Context, who Reader, reader, item, key string) (found []candidate, err error) {
	visible := s.visibility(who.Caller)
	for q := (document.Query{Key: key, Limit: shortlist}); ; {
		page, err := s.references.List(ctx, q)
		if err != nil {
			return nil, err
		}
		for _, doc := range page {
			if doc.Value.Status != Open || doc.Value.answeredBy(reader) || item != "" && doc.Value.Item != item {
				continue
			}
			if shown, err := visible(ctx, doc.Value.Item); err != nil {
				return nil, err
			} else if shown {
				found = append(found, doc)
			}
		}
		if len(page) < shortlist || item == "" && len(found) > 0 {
			return found, nil
		}
		q.After = page[len(page)-1].ID
	}
}

// issue returns nil if the reference no longer wants the reader's answer.
func (s *Service) issue(ctx context.Context, id, reader string) (task *Task, err error) {
	now := s.core.Now()
	_, err = s.references.Update(ctx, id, func(ref *stored, exists bool) error {
		task = nil
		if !exists || ref.Status != Open || ref.answeredBy(reader) {
			return document.ErrUnchanged
		}
		ref.Tasks = slices.DeleteFunc(ref.Tasks, func(t issued) bool { return now.Sub(t.At) > taskLife })
		if at := slices.IndexFunc(ref.Tasks, func(t issued) bool { return t.Reader == reader }); at >= 0 {
			task = s.task(id, ref, ref.Tasks[at])
			return document.ErrUnchanged
		}
		fresh := issued{Reader: reader, Ticket: rand.Text(), At: now}
		ref.Tasks, task = latest(append(ref.Tasks, fresh), maxTasks), s.task(id, ref, fresh)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return task, nil
}

func (s *Service) task(id string, ref *stored, t issued) *Task {
	// The types file may have changed since the reference was parsed.
	kind, _ := s.parser.typeOf(ref.Guess.Type)
	segments := slices.Clone(ref.Segments)
	for i := range segments {
		if !kind.allows(segments[i].Field) {
			segments[i].Field = ""
		}
	}
	return &Task{
		ID: id + "." + t.Ticket, Reference: id, Item: ref.Item, Text: ref.Guess.Text, Type: kind.ID,
		Segments: segments, Expires: t.At.Add(taskLife),
	}
}
