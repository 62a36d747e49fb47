package tagging

import (
	"slices"
	"sync"
	"time"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/keytags"
	"github.com/tagloom/tagloom/profile"
)

const (
	// putChunk bounds how long an update keeps readers out.
	putChunk = 256
	// loneRefresh is how many one-user key-tags an update looks at again: their cohesion follows
	// other tags, so it can change while they do not.
	loneRefresh = 200
	// typicalTags is how many of the most used key-tags tell the classifier the kind of collection.
	typicalTags = 300
)

// update takes in changed tallies and new log entries. Apart from two passes over pointers,
// its cost follows what changed and the number of decisions.
func (c *catalogue) update(tallies []storage.Tally, entries []logEntry) {
	defer func() { c.refreshed.Store(time.Now().UnixNano()) }()
	c.mu.RLock()
	evidence := c.evidence
	c.mu.RUnlock()
	newEvidence := evidence.revision != c.applied || c.edition == nil
	if len(tallies)+len(entries) == 0 && !newEvidence {
		return
	}
	log := append(slices.Clip(c.log), entries...)

	c.collectionMu.Lock()
	changed := c.putAll(tallies)
	if c.edition == nil && len(evidence.dictionaries) > 0 {
		c.collection.SetDictionaries(evidence.dictionaries)
	}
	if newEvidence {
		c.collection.SetSynonyms(synonymsOf(evidence.vocabulary))
	}
	c.collection.KeepApart(c.rejectedPairs(log))
	result := c.collection.Resolve()
	c.collectionMu.Unlock()

	built := c.buildClusters(result.KeyTags, changed)
	next := &edition{overlay: c.replay(log), doubts: result.Doubts}
	all := make([]*cluster, len(result.KeyTags))
	for i, source := range result.KeyTags {
		if all[i] = built[source]; all[i] == nil {
			all[i] = c.clusters[source]
		}
	}
	next.listing = sync.OnceValue(func() *listing { return newListing(all, next.overlay) })
	next.lens = c.nextLens(all, next.overlay, evidence, newEvidence, len(entries) > 0)

	c.mu.Lock()
	for source, cluster := range built {
		c.clusters[source] = cluster
		for _, m := range cluster.plain.members {
			m.cluster = cluster
		}
	}
	c.log, c.edition, c.applied = log, next, evidence.revision
	c.mu.Unlock()
	c.loaded.Store(true)
}

func synonymsOf(vocabulary Vocabulary) []keytags.Synonyms {
	if vocabulary == nil {
		return nil
	}
	return vocabulary.Synonyms()
}

// putAll returns the clusters whose spellings changed.
func (c *catalogue) putAll(tallies []storage.Tally) map[*cluster]bool {
	changed := map[*cluster]bool{}
	for chunk := range slices.Chunk(tallies, putChunk) {
		c.mu.Lock()
		for _, tally := range chunk {
			old, current := c.put(tally)
			if old != nil {
				changed[old.next] = true
			}
			if current != nil {
				c.collection.Set(keytags.Spelling{Tag: tally.Tag, Uses: tally.Uses, Users: tally.Users, Items: tally.Items})
			} else if old != nil {
				c.collection.Remove(old.Tag)
			}
		}
		c.mu.Unlock()
	}
	return changed
}

// buildClusters builds those that are new or changed, and forgets those that they replace.
func (c *catalogue) buildClusters(sources []*keytags.KeyTag, changed map[*cluster]bool) map[*keytags.KeyTag]*cluster {
	budget := loneRefresh
	for cluster := range c.lone {
		if budget--; budget < 0 {
			break
		}
		changed[cluster] = true
	}
	built := map[*keytags.KeyTag]*cluster{}
	for _, source := range sources {
		if known := c.clusters[source]; known != nil && !changed[known] {
			continue
		}
		cluster := &cluster{source: source}
		members := make([]member, len(source.Variants))
		for i, variant := range source.Variants {
			s := c.byTag[variant.Tag]
			changed[s.next] = true
			s.next, members[i] = cluster, member{spelling: s, reason: variant.Reason}
		}
		cluster.plain = c.newGroup(members[0].form, source.Label, members, rules{})
		if cluster.plain.cohesion != unknownCohesion {
			c.lone[cluster] = true
		}
		built[source] = cluster
	}
	for old := range changed {
		if old != nil {
			delete(c.lone, old)
			delete(c.clusters, old.source)
		}
	}
	return built
}

// nextLens keeps the lens where it can, because a new one classifies every key-tag again.
func (c *catalogue) nextLens(all []*cluster, o *overlay, e evidence, newEvidence, newDecisions bool) *lens {
	var next lens
	if c.edition != nil {
		next = *c.edition.lens
	}
	if newEvidence {
		next = lens{classifier: profile.NewClassifier(), vocabulary: e.vocabulary, properties: propertiesWith(e.cues)}
		if len(e.cues) > 0 {
			next.classifier = next.classifier.WithCues(e.cues)
		}
	}
	next.classifier = next.classifier.InCollection(mostUsed(all))
	taught := slices.DeleteFunc(slices.Clone(o.groups), func(g *group) bool { return g.rules.class == nil || len(g.members) == 0 })
	if len(taught) != c.lessons || len(taught) > 0 && (newEvidence || newDecisions) {
		lessons := make([]profile.Lesson, len(taught))
		for i, g := range taught {
			lessons[i] = profile.Lesson{Tag: g.asTag(), Properties: g.rules.class.Properties}
		}
		next.classifier, c.lessons = next.classifier.Taught(lessons), len(lessons)
	}
	if !newEvidence && next.classifier == c.edition.lens.classifier {
		return c.edition.lens
	}
	return &next
}

func mostUsed(all []*cluster) []profile.Tag {
	top := make([]*group, 0, typicalTags+1)
	for _, cluster := range all {
		if g := cluster.plain; len(top) < typicalTags || g.uses >= top[typicalTags-1].uses {
			at, _ := slices.BinarySearchFunc(top, g, byUse)
			top = slices.Insert(top, at, g)
			top = top[:min(len(top), typicalTags)]
		}
	}
	tags := make([]profile.Tag, len(top))
	for i, g := range top {
		tags[i] = profile.Tag{Label: g.label, Spellings: g.spellings(), Usage: profile.Usage{Uses: g.uses, Cohesion: unknownCohesion}}
	}
	return tags
}
