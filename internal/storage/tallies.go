package storage

import (
	"context"
	"encoding/binary"
	"errors"

	"github.com/tagloom/tagloom/keytags"
)

// Tally sums up the taggings of one spelling. When none is left it keeps only ID, Forms and Born,
// so that the key-tag ids once given out still resolve.
type Tally struct {
	ID Ref
	// Batch is the last batch that was counted in.
	Batch int64
	Tag   string
	// Forms are the ids of the forms that the spelling has had, which a release may change.
	Forms []Ref
	// Born is when the spelling was first counted, in Unix nanoseconds.
	Born int64
	// Concealed counts the uses on private or withdrawn items, and InTitle, Repeats and OwnName
	// are those of profile.Usage.
	Uses, Concealed, InTitle, Repeats, OwnName int
	// RepeatedField is the first, in alphabetical order, of the fields that the tag repeats.
	RepeatedField string
	Users, Items  keytags.Sample
}

// Mark says that a spelling must be counted again. Each marking has its own Token, and a
// store may keep the older ones.
type Mark struct {
	Tag   string
	Token int64
}

// Progress says how far the counting has come.
type Progress struct {
	// Closed is the last batch that was counted whole.
	Closed int64
	// Pending is true while there are taggings to count or stale spellings.
	Pending bool
}

// Tallies stores what the background pass derives. New taggings are counted in numbered batches,
// and a tally takes each batch at most once, so a pass that dies is simply run again.
type Tallies interface {
	Progress(ctx context.Context) (Progress, error)
	// OpenBatch returns the open batch, or opens the next over the taggings that are in none.
	OpenBatch(ctx context.Context) (int64, error)
	// ScanBatch visits, a page at a time, the taggings of the open batch.
	ScanBatch(ctx context.Context, batch int64, visit func([]Tagging) error) error
	// ScanSpellings visits, a page at a time, the taggings of these spellings, or of all where
	// tags is nil, that are in any batch, open or closed.
	ScanSpellings(ctx context.Context, tags []string, visit func([]Tagging) error) error
	CloseBatch(ctx context.Context, batch int64) error

	// Tallies returns those of the tallies that exist, in any order.
	Tallies(ctx context.Context, ids []Ref) ([]Tally, error)
	// TalliesSince visits the tallies whose Batch is above batch, in any order.
	TalliesSince(ctx context.Context, batch int64, visit func(Tally) error) error
	// PutTallies stores each tally unless the stored one has the same or a later Batch.
	PutTallies(ctx context.Context, tallies []Tally) error

	MarkStale(ctx context.Context, tags []string) error
	Stale(ctx context.Context) ([]Mark, error)
	// ClearStale removes these marks, and none that was made since.
	ClearStale(ctx context.Context, marks []Mark) error
}

// tallyLayout is the first byte of a body, so that a later release can add to it.
const tallyLayout = 1

// Body packs all but ID and Batch, which are all that a store needs to see.
func (t Tally) Body() []byte {
	body := make([]byte, 1, 64+len(t.Tag)+4*(len(t.Users)+len(t.Items)))
	body[0] = tallyLayout
	body = binary.AppendVarint(body, t.Born)
	for _, n := range []int{t.Uses, t.Concealed, t.InTitle, t.Repeats, t.OwnName} {
		body = binary.AppendVarint(body, int64(n))
	}
	for _, text := range []string{t.Tag, t.RepeatedField} {
		body = append(binary.AppendVarint(body, int64(len(text))), text...)
	}
	body = binary.AppendVarint(body, int64(len(t.Forms)))
	for _, form := range t.Forms {
		body = append(body, form[:]...)
	}
	for _, sample := range []keytags.Sample{t.Users, t.Items} {
		body = binary.AppendVarint(body, int64(len(sample)))
		for _, hash := range sample {
			body = binary.LittleEndian.AppendUint32(body, hash)
		}
	}
	return body
}

// SetBody unpacks what Body packed.
func (t *Tally) SetBody(body []byte) error {
	if len(body) == 0 || body[0] != tallyLayout {
		return errDamagedTally
	}
	r := bodyReader{rest: body[1:]}
	t.Born = r.number()
	for _, n := range []*int{&t.Uses, &t.Concealed, &t.InTitle, &t.Repeats, &t.OwnName} {
		*n = int(r.number())
	}
	t.Tag = string(r.list(1))
	t.RepeatedField = string(r.list(1))
	t.Forms = nil
	for forms := r.list(len(Ref{})); len(forms) > 0; forms = forms[len(Ref{}):] {
		t.Forms = append(t.Forms, Ref(forms))
	}
	t.Users = r.sample()
	t.Items = r.sample()
	if r.damaged {
		return errDamagedTally
	}
	return nil
}

var errDamagedTally = errors.New("a stored tally is damaged")

type bodyReader struct {
	rest    []byte
	damaged bool
}

func (r *bodyReader) number() int64 {
	n, size := binary.Varint(r.rest)
	if size <= 0 {
		r.damaged = true
		return 0
	}
	r.rest = r.rest[size:]
	return n
}

// list reads a count, and returns the bytes of that many members of the given width.
func (r *bodyReader) list(width int) []byte {
	count := r.number()
	if count < 0 || count > int64(len(r.rest)/width) {
		r.damaged = true
		return nil
	}
	list := r.rest[:int(count)*width]
	r.rest = r.rest[len(list):]
	return list
}

func (r *bodyReader) sample() keytags.Sample {
	packed := r.list(4)
	if len(packed) == 0 {
		return nil
	}
	sample := make(keytags.Sample, len(packed)/4)
	for i := range sample {
		sample[i] = binary.LittleEndian.Uint32(packed[4*i:])
	}
	return sample
}
