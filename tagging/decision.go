package tagging

import (
	"context"
	"encoding/json"
	"fmt"
	"strconv"
	"time"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/profile"
)

// The kinds of decision.
const (
	Merge    = "merge"    // KeyTags become one: Into, or else the most used
	Split    = "split"    // the spelling Tag leaves its key-tag
	Classify = "classify" // KeyTag takes Properties, everywhere or on Item
	Rename   = "rename"   // KeyTag takes Label
	Hide     = "hide"     // KeyTag leaves records, search and public pages
	Reject   = "reject"   // KeyTags are not the same; or KeyTag stays unclassified, off the queue
	Block    = "block"    // Tag and its variants are hidden, even before anyone uses them
	Hold     = "hold"     // new key-tags are hidden until approved, as long as this is in force
	Approve  = "approve"  // KeyTag is shown, and counts as checked by a curator
)

const (
	decisionKind = "decision"
	undoKind     = "undo"
)

// Proposal is a decision that a curator asks for. Its kind says which fields it needs.
type Proposal struct {
	Kind       string             `json:"kind"`
	KeyTag     string             `json:"keytag,omitempty"`
	KeyTags    []string           `json:"keytags,omitempty"`
	Into       string             `json:"into,omitempty"`
	Tag        string             `json:"tag,omitempty"`
	Properties []profile.Property `json:"properties,omitempty"`
	Item       string             `json:"item,omitempty"`
	Label      string             `json:"label,omitempty"`
	// Data is for the kinds that DefineDecision added.
	Data json.RawMessage `json:"data,omitempty"`
}

// Decision is an entry of the log.
type Decision struct {
	ID     string    `json:"id"`
	Kind   string    `json:"kind"`
	Author string    `json:"author"`
	At     time.Time `json:"at"`
	// KeyTags are as they were when it was made: first the one that survived a merge, or that a
	// spelling was split from. A label is empty once no tagging uses that form.
	KeyTags    []KeyTagRef        `json:"keytags,omitempty"`
	Tag        string             `json:"tag,omitempty"`
	Properties []profile.Property `json:"properties,omitempty"`
	Item       string             `json:"item,omitempty"`
	Label      string             `json:"label,omitempty"`
	// Summary and Data are for the kinds that DefineDecision added.
	Summary  string          `json:"summary,omitempty"`
	Data     json.RawMessage `json:"data,omitempty"`
	Undone   bool            `json:"undone"`
	UndoneBy string          `json:"undoneBy,omitempty"`
	UndoneAt time.Time       `json:"undoneAt,omitzero"`
}

// DecisionCheck refuses a proposal of a capability's own kind, or sums it up for the log. It may
// rewrite the proposal's Data. The log is never erased, so neither may hold a user's id.
type DecisionCheck func(ctx context.Context, proposal *Proposal) (summary string, err error)

// DefineDecision adds a kind of decision, which may name one key-tag. Call it before the service is used.
func (s *Service) DefineDecision(kind string, check DecisionCheck) { s.kinds[kind] = check }

// logEntry is a stored decision, or the undoing of one. The log only grows.
type logEntry struct {
	Number     int                `json:"number"`
	Kind       string             `json:"kind"`
	Author     string             `json:"author"`
	At         time.Time          `json:"at"`
	Subjects   []subject          `json:"subjects,omitempty"`
	Properties []profile.Property `json:"properties,omitempty"`
	ItemKey    *storage.ItemKey   `json:"itemKey,omitempty"`
	// Label and Blocked are the curator's own words.
	Label   string `json:"label,omitempty"`
	Blocked string `json:"blocked,omitempty"`
	// LabelForm makes future tags that are spelled like a new label join its key-tag.
	LabelForm *storage.Ref    `json:"labelForm,omitempty"`
	Summary   string          `json:"summary,omitempty"`
	Data      json.RawMessage `json:"data,omitempty"`
	Undoes    int             `json:"undoes,omitempty"`
}

// subject names a key-tag in a way that outlasts changes to its spellings.
type subject struct {
	// Refs are its id, then its other forms, to go by if the first falls out of use.
	Refs []storage.Ref `json:"refs"`
	// Alone marks a key-tag that a split made, so the decision lapses if that split is undone.
	Alone bool `json:"alone,omitempty"`
}

func logID(number int) string { return fmt.Sprintf("%012d", number) }

// undoings maps the number of each undone decision to the entry that undid it.
func undoings(log []logEntry) map[int]*logEntry {
	undone := map[int]*logEntry{}
	for i := range log {
		if log[i].Kind == undoKind {
			undone[log[i].Undoes] = &log[i]
		}
	}
	return undone
}

// decision leaves out what needs the catalogue or the store.
func (e *logEntry) decision() Decision {
	return Decision{
		ID: strconv.Itoa(e.Number), Kind: e.Kind, Author: e.Author, At: e.At.Truncate(time.Millisecond), Tag: e.Blocked,
		Properties: e.Properties, Label: e.Label, Summary: e.Summary, Data: e.Data,
	}
}
