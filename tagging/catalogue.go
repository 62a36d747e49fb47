package tagging

import (
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/keytags"
	"github.com/tagloom/tagloom/profile"
)

// catalogue holds the key-tags in memory: the automatic clusters of spellings, and over them
// what the decisions make of these. One goroutine updates it while any number read.
type catalogue struct {
	mu    sync.RWMutex
	byTag map[string]*spelling
	byID  map[storage.Ref]*spelling
	// byForm also lists a spelling under the forms that it had in earlier releases.
	byForm map[storage.Ref][]*spelling
	// retired holds the ids of spellings and forms that lost their last tagging.
	retired  map[storage.Ref]bool
	clusters map[*keytags.KeyTag]*cluster
	log      []logEntry
	edition  *edition
	evidence evidence

	loaded    atomic.Bool
	refreshed atomic.Int64

	// collectionMu guards the collection, apart so that resolving does not hold up lookups.
	collectionMu sync.RWMutex
	collection   *keytags.Collection

	// The rest is the updater's alone.
	batch   int64
	applied int
	lone    map[*cluster]bool
	lessons int
}

// evidence is what capabilities contribute. Its revision counts their changes.
type evidence struct {
	revision     int
	vocabulary   Vocabulary
	cues         []profile.Cues
	dictionaries []keytags.Dictionary
}

// spelling is a tally in use. Only its clusters ever change.
type spelling struct {
	storage.Tally
	form storage.Ref
	// cluster is for readers, and is nil until first resolved. next is for the updater.
	cluster, next *cluster
}

// cluster is an automatic key-tag.
type cluster struct {
	source *keytags.KeyTag
	plain  *group
}

// edition is what one update made of the whole. It never changes.
type edition struct {
	overlay *overlay
	doubts  []keytags.Doubt
	lens    *lens
	listing func() *listing
}

func newCatalogue(e evidence) *catalogue {
	return &catalogue{
		byTag: map[string]*spelling{}, byID: map[storage.Ref]*spelling{}, byForm: map[storage.Ref][]*spelling{},
		retired: map[storage.Ref]bool{}, clusters: map[*keytags.KeyTag]*cluster{}, lone: map[*cluster]bool{},
		collection: keytags.NewCollection(), evidence: e,
	}
}

func (c *catalogue) configure(change func(*evidence)) {
	c.mu.Lock()
	defer c.mu.Unlock()
	change(&c.evidence)
	c.evidence.revision++
	c.refreshed.Store(0)
}

func (c *catalogue) refreshedWithin(age time.Duration) bool {
	return time.Since(time.Unix(0, c.refreshed.Load())) < age
}

func (c *catalogue) latest() *edition {
	c.mu.RLock()
	defer c.mu.RUnlock()
	return c.edition
}

// groupOf returns the key-tag of any tag, even one that was never counted.
func (c *catalogue) groupOf(tag string) *group {
	c.mu.RLock()
	defer c.mu.RUnlock()
	if s := c.byTag[tag]; s != nil && s.cluster != nil {
		return c.edition.overlay.groupOf(s)
	}
	form := formRef(tag)
	g := c.edition.overlay.byRef[spellingRef(tag)]
	if g == nil {
		g = c.groupOfForm(form)
	}
	switch {
	case g == nil:
		return provisional(tag, form, rules{})
	case len(g.members) == 0:
		return provisional(tag, g.id, g.rules)
	}
	return g
}

func (c *catalogue) groupOfForm(form storage.Ref) *group {
	o := c.edition.overlay
	if g := o.byRef[form]; g != nil {
		return g
	}
	for _, s := range c.byForm[form] {
		if s.cluster != nil {
			return o.groupOfForm(s)
		}
	}
	return nil
}

// resolve returns the key-tag that an id stands for now, or nil for one never given out.
func (c *catalogue) resolve(id storage.Ref) *group {
	c.mu.RLock()
	defer c.mu.RUnlock()
	if g := c.groupOfForm(id); g != nil {
		return g
	}
	if s := c.byID[id]; s != nil && s.cluster != nil {
		return c.edition.overlay.groupOf(s)
	}
	if c.retired[id] {
		return &group{id: id}
	}
	return nil
}

// spellingsOf returns the spellings in use that a ref stands for. The caller holds mu, or is the updater.
func (c *catalogue) spellingsOf(ref storage.Ref) []*spelling {
	if s := c.byID[ref]; s != nil {
		return []*spelling{s}
	}
	return c.byForm[ref]
}

// put adds, replaces or retires a spelling, and returns the old and the new one; either may be nil.
func (c *catalogue) put(tally storage.Tally) (old, current *spelling) {
	if old = c.byID[tally.ID]; old != nil {
		delete(c.byID, old.ID)
		delete(c.byTag, old.Tag)
		for _, form := range old.Forms {
			if c.byForm[form] = slices.DeleteFunc(c.byForm[form], func(s *spelling) bool { return s == old }); len(c.byForm[form]) == 0 {
				delete(c.byForm, form)
			}
		}
	}
	if tally.Uses == 0 {
		c.retired[tally.ID] = true
		for _, form := range tally.Forms {
			c.retired[form] = true
		}
		return old, nil
	}
	current = &spelling{Tally: tally}
	if old != nil {
		current.form, current.cluster, current.next = old.form, old.cluster, old.next
	} else {
		current.form = formRef(tally.Tag)
	}
	if !slices.Contains(tally.Forms, current.form) {
		current.Forms = append(slices.Clone(tally.Forms), current.form)
	}
	c.byID[tally.ID], c.byTag[tally.Tag] = current, current
	for _, form := range current.Forms {
		c.byForm[form] = append(c.byForm[form], current)
	}
	return old, current
}

// beside returns the spellings most often on the same items as a key-tag.
func (c *catalogue) beside(g *group, n int) []string {
	c.collectionMu.RLock()
	defer c.collectionMu.RUnlock()
	return c.collection.Beside(g.spellings(), n)
}

func (c *catalogue) entries() []logEntry {
	c.mu.RLock()
	defer c.mu.RUnlock()
	return c.log
}

func (c *catalogue) membersOfRef(ref storage.Ref) []member {
	c.mu.RLock()
	defer c.mu.RUnlock()
	var members []member
	for _, s := range c.spellingsOf(ref) {
		members = append(members, member{spelling: s})
	}
	return members
}

// labelOfRef names a spelling or a form by itself, whatever it has been merged into.
func (c *catalogue) labelOfRef(ref storage.Ref) string { return labelOf(c.membersOfRef(ref)) }

func (c *catalogue) spellingOfRef(ref storage.Ref) string {
	if members := c.membersOfRef(ref); len(members) == 1 {
		return members[0].Tag
	}
	return c.labelOfRef(ref)
}
