// Package dedupe finds the bibliographic records that describe one work. It does no I/O, and its
// result does not depend on the order of the records.
//
// Records are parsed and repaired (entry.go, repair.go), paired through an index (index.go),
// weighed (title.go, authors.go, venue.go, weigh.go) and joined best pair first (cluster.go).
package dedupe

// Record is what one source says about a work. Any field but ID may be empty.
type Record struct {
	ID string
	// Source names a list that holds each work once, such as a CV.
	Source  string
	Type    string
	DOI     string // normalised
	Title   string
	Authors []string
	Venue   string
	Year    int
	// Serial is the ISSN or ISBN of the venue.
	Serial    string
	FirstPage string
	// Retired marks a record that has left its source. It follows a work, and never links two.
	Retired bool
}

// Doubt is a pair of records, by position, that were left apart and may be one work.
type Doubt struct {
	A, B int
	// Likelihood orders doubts, from 0 to 1. It is no calibrated probability.
	Likelihood float64
	Reason     string
}

// Result says which records are one work.
type Result struct {
	// Work gives, for each record, the position of the record of its work that has the least ID.
	Work []int
	// Doubts hold at most one pair for any two works, likeliest first.
	Doubts []Doubt
}

// Find groups records into works.
func Find(records []Record) Result {
	all := newCollection(records)
	var pairs []pair
	for _, candidate := range all.candidates() {
		if p := all.weigh(all.entries[candidate>>32], all.entries[uint32(candidate)]); p.plausible() {
			pairs = append(pairs, p)
		}
	}
	all.venues.learn(pairs)
	for i := range pairs {
		pairs[i].venue = all.venues.compare(pairs[i].a, pairs[i].b)
	}
	return all.cluster(pairs)
}
