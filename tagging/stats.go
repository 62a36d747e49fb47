package tagging

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/profile"
)

// Stats describes the collection, without its private and withdrawn items.
type Stats struct {
	AsOf  time.Time `json:"asOf"`
	Items int       `json:"items"`
	Users int       `json:"users"`
	// Taggings are readers', and Keywords authors'.
	Taggings  int `json:"taggings"`
	Keywords  int `json:"keywords"`
	Spellings int `json:"spellings"`
	KeyTags   int `json:"keytags"`
	// Uses counts each shown key-tag once on each item, as the STAP study did, and Repeats the
	// further ones that only repeat a field.
	Uses    int `json:"uses"`
	Repeats int `json:"repeats"`
	// Properties count a use under its likeliest property, so their shares add up to 1.
	Properties []PropertyStats `json:"properties"`
	// Shares are those of the uses that took a Dublin Core property, a new one, or none.
	Shares struct {
		DublinCore   float64 `json:"dublinCore"`
		New          float64 `json:"new"`
		Unclassified float64 `json:"unclassified"`
	} `json:"shares"`
	// Months, such as "2009-04", count the dated taggings. Sources count all.
	Months  []Count `json:"months"`
	Sources []Count `json:"sources"`
}

// PropertyStats counts what took one property.
type PropertyStats struct {
	Property profile.Property `json:"property"`
	KeyTags  int              `json:"keytags"`
	Uses     int              `json:"uses"`
	Taggings int              `json:"taggings"`
	Share    float64          `json:"share"`
}

// Count is a number of taggings.
type Count struct {
	Name     string `json:"name"`
	Taggings int    `json:"taggings"`
}

// statsCache spares the scan while nothing has changed.
type statsCache struct {
	scanning sync.Mutex
	mu       sync.Mutex
	edition  *edition
	stats    Stats
	took     time.Duration
}

// quickScan is the time below which statistics are simply counted again.
const quickScan = 150 * time.Millisecond

func (c *statsCache) last() (*edition, Stats, time.Duration) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.edition, c.stats, c.took
}

// Stats counts the whole collection. The result is shared, and must not be changed.
func (s *Service) Stats(ctx context.Context, caller Caller) (Stats, error) {
	if err := caller.Require(Admin, Repository, Researcher); err != nil {
		return Stats{}, err
	}
	s.stats.scanning.Lock()
	defer s.stats.scanning.Unlock()
	return s.scanStats(ctx)
}

// RecentStats is Stats for a page that must not wait: on a large collection it returns the last
// figures, and counts again in the background.
func (s *Service) RecentStats(ctx context.Context, caller Caller) (Stats, error) {
	counted, stats, took := s.stats.last()
	if counted == nil || took < quickScan || caller.Role == Anonymous {
		return s.Stats(ctx, caller)
	}
	if s.Now().Sub(stats.AsOf) > restRatio*took && s.stats.scanning.TryLock() {
		go func() {
			defer s.stats.scanning.Unlock()
			if _, err := s.scanStats(context.WithoutCancel(ctx)); err != nil {
				s.options.Log.Warn("counting statistics failed", "error", err)
			}
		}()
	}
	return stats, nil
}

func (s *Service) scanStats(ctx context.Context) (Stats, error) {
	if err := s.fresh(ctx); err != nil {
		return Stats{}, err
	}
	e, began := s.catalogue.latest(), time.Now()
	// An item without taggings makes no new edition, so figures are not kept for long.
	if counted, stats, took := s.stats.last(); counted == e && took > quickScan && s.Now().Sub(stats.AsOf) < 10*took {
		return stats, nil
	}
	census := newCensus()
	for tagged, err := range s.walk(ctx, storage.ItemKey{}) {
		if err != nil {
			return Stats{}, err
		}
		if !tagged.item.Deleted && !tagged.item.Private {
			census.add(s.describe(tagged.item, tagged.taggings))
		}
	}
	stats := census.sum(e.lens.properties)
	stats.AsOf = s.Now().Truncate(time.Second)
	s.stats.mu.Lock()
	defer s.stats.mu.Unlock()
	s.stats.edition, s.stats.stats, s.stats.took = e, stats, time.Since(began)
	return stats, nil
}

type classedKeyTag struct {
	id       storage.Ref
	property profile.Property
}

type census struct {
	Stats
	users           map[[2]string]bool
	spellings       map[string]bool
	keyTags         map[storage.Ref]bool
	classed         map[classedKeyTag]bool
	byProperty      map[profile.Property]PropertyStats
	months, sources map[string]int
}

func newCensus() *census {
	return &census{
		users: map[[2]string]bool{}, spellings: map[string]bool{}, keyTags: map[storage.Ref]bool{}, classed: map[classedKeyTag]bool{},
		byProperty: map[profile.Property]PropertyStats{}, months: map[string]int{}, sources: map[string]int{},
	}
}

func (c *census) add(d *description) {
	c.Items++
	for _, t := range d.taggings {
		if t.Keyword {
			c.Keywords++
			continue
		}
		c.Taggings++
		c.sources[t.Source]++
		if t.User != "" {
			c.users[[2]string{t.Source, t.User}] = true
		}
		if t.At != 0 {
			c.months[time.UnixMilli(t.At).UTC().Format("2006-01")]++
		}
	}
	for _, u := range d.uses {
		c.keyTags[u.id] = true
		taggings := 0
		for _, s := range u.spelled {
			c.spellings[s.tag], taggings = true, taggings+s.count
		}
		switch {
		case u.keyword || u.status != "":
		case u.repeats != "":
			c.Repeats++
		default:
			c.addUse(classedKeyTag{u.id, u.verdict.Properties[0]}, taggings)
		}
	}
}

func (c *census) addUse(k classedKeyTag, taggings int) {
	counts := c.byProperty[k.property]
	if !c.classed[k] {
		c.classed[k] = true
		counts.KeyTags++
	}
	c.Uses++
	counts.Uses++
	counts.Taggings += taggings
	c.byProperty[k.property] = counts
}

func (c *census) sum(properties []profile.Property) Stats {
	stats := c.Stats
	stats.Users, stats.Spellings, stats.KeyTags = len(c.users), len(c.spellings), len(c.keyTags)
	stats.Months, stats.Sources = sortedCounts(c.months), sortedCounts(c.sources)
	for _, property := range properties {
		counts := c.byProperty[property]
		counts.Property, counts.Share = property, float64(counts.Uses)/float64(max(c.Uses, 1))
		stats.Properties = append(stats.Properties, counts)
		switch property {
		case profile.Subject, profile.Type, profile.Audience:
			stats.Shares.DublinCore += counts.Share
		case profile.Unclassified:
			stats.Shares.Unclassified += counts.Share
		default:
			stats.Shares.New += counts.Share
		}
	}
	return stats
}

func sortedCounts(byName map[string]int) []Count {
	counts := []Count{}
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		counts = append(counts, Count{Name: name, Taggings: byName[name]})
	}
	return counts
}
