package references

import (
	"crypto/sha256"
	"encoding/hex"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Status says how far a reference has come.
type Status string

// The statuses of a reference.
const (
	Open     Status = "open"      // it is handed out to readers
	Settled  Status = "settled"   // readers agreed on every field, or a curator ruled
	Disputed Status = "disputed"  // readers did not agree, and a curator must rule
	SetAside Status = "set-aside" // it is not handed out, for the Reason given
)

// Assurance says who stands behind a reference's fields.
type Assurance string

// The levels of assurance, weakest first.
const (
	ByParser    Assurance = "parser"
	ByAgreement Assurance = "agreement"
	ByCurator   Assurance = "curator"
)

// Reference is one entry of an item's bibliography, as it is understood now.
type Reference struct {
	// ID follows from the item and the text.
	ID   string `json:"id"`
	Item string `json:"item"`
	// Position is its place in the bibliography, from 1.
	Position int `json:"position"`
	Parsed
	Status    Status    `json:"status"`
	Reason    string    `json:"reason,omitempty"`
	Assurance Assurance `json:"assurance"`
	// Answers counts the readers who confirmed or corrected it.
	Answers int `json:"answers"`
	// CitedItem is the known item that has the reference's DOI.
	CitedItem string `json:"citedItem,omitempty"`
}

// stored is a reference with all that people have said about it, so that one write keeps it whole.
type stored struct {
	Item     string    `json:"item"`
	Position int       `json:"position"`
	Guess    Parsed    `json:"guess"`
	Segments []Segment `json:"segments"`
	// Result is nil while it is the same as Guess.
	Result  *Parsed    `json:"result,omitempty"`
	Status  Status     `json:"status"`
	Reason  string     `json:"reason,omitempty"`
	Cited   string     `json:"cited,omitempty"`
	Tasks   []issued   `json:"tasks,omitempty"`
	Answers []response `json:"answers,omitempty"`
	RuledBy string     `json:"ruledBy,omitempty"`
	RuledAt time.Time  `json:"ruledAt,omitzero"`
}

// issued is a task that has not been answered.
type issued struct {
	Reader string    `json:"reader"`
	Ticket string    `json:"ticket"`
	At     time.Time `json:"at"`
}

// response is one reader's answer. Values, which holds the type too, is set for a correction.
type response struct {
	Reader  string            `json:"reader"`
	Verdict Verdict           `json:"verdict"`
	Values  map[string]string `json:"values,omitempty"`
	Comment string            `json:"comment,omitempty"`
	At      time.Time         `json:"at"`
	// Handled marks a report that a curator has dealt with.
	Handled bool `json:"handled,omitempty"`
}

func (r response) votes() bool   { return r.Verdict == Confirm || r.Verdict == Correct }
func (r response) pending() bool { return r.Verdict == Problem && !r.Handled }

func (s *stored) result() Parsed {
	if s.Result != nil {
		return *s.Result
	}
	return s.Guess
}

// values returns the fields with the type among them.
func (p Parsed) values() map[string]string {
	values := map[string]string{typeField: p.Type}
	maps.Copy(values, p.Fields)
	return values
}

// valuesOf returns what a confirmation or a correction says.
func (s *stored) valuesOf(r response) map[string]string {
	if r.Verdict == Confirm {
		return s.Guess.values()
	}
	return r.Values
}

func (s *stored) count(holds func(response) bool) (n int) {
	for _, r := range s.Answers {
		if holds(r) {
			n++
		}
	}
	return n
}

func (s *stored) answeredBy(reader string) bool {
	return slices.ContainsFunc(s.Answers, func(r response) bool { return r.Reader == reader })
}

func (s *stored) queued() bool { return s.Status == Disputed || s.count(response.pending) > 0 }

func (s *stored) public(id string) Reference {
	r := Reference{
		ID: id, Item: s.Item, Position: s.Position, Parsed: s.result(), Status: s.Status, Reason: s.Reason,
		Assurance: ByParser, Answers: s.count(response.votes),
	}
	if s.Status == Settled {
		r.Assurance = ByAgreement
		if !s.RuledAt.IsZero() {
			r.Assurance = ByCurator
		}
	}
	return r
}

// digest names texts by something short that is safe in an id, a path and a BibTeX key.
func digest(texts ...string) string {
	sum := sha256.Sum256([]byte(strings.Join(texts, "\x00")))
	return hex.EncodeToString(sum[:10])
}

// referenceID starts with the item's digest, so that a listing by id keeps each bibliography together.
func referenceID(item, text string) string { return digest(item) + "-" + digest(text)[:12] }

var isID = regexp.MustCompile(`^[0-9a-f]{20}-[0-9a-f]{12}$`).MatchString

// The keys by which stored references are found.
const queueKey = "queue"

func itemKey(item string) string     { return "item:" + digest(item) }
func openKey(item string) string     { return "open:" + digest(item) }
func statusKey(status Status) string { return "status:" + string(status) }
func needKey(level int) string       { return "need:" + strconv.Itoa(level) }
func doiKey(doi string) string       { return "doi:" + digest(doi) }
func readerKey(reader string) string { return "reader:" + reader }
func taskKey(reader string) string   { return "task:" + reader }

func keysOf(s stored) []string {
	keys := []string{itemKey(s.Item), statusKey(s.Status)}
	if s.Status == Open {
		keys = append(keys, openKey(s.Item), needKey(int(s.need()*needLevels/maxNeed)))
	}
	if s.queued() {
		keys = append(keys, queueKey)
	}
	if doi := s.doi(); doi != "" {
		keys = append(keys, doiKey(doi))
	}
	for _, task := range s.Tasks {
		keys = append(keys, taskKey(task.Reader), readerKey(task.Reader))
	}
	for _, r := range s.Answers {
		keys = append(keys, readerKey(r.Reader))
	}
	return keys
}
