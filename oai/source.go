// Package oai harvests repositories over OAI-PMH, and serves the collection over it.
package oai

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strings"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/oaipmh"
)

// Source is a repository, and the part of it to harvest.
type Source struct {
	URL string `json:"url"`
	// Sets are taken, with the sets below them. None means the whole repository.
	Sets []string `json:"sets,omitempty"`
	// ExcludeSets are left out, even where they are inside one of Sets.
	ExcludeSets []string `json:"excludeSets,omitempty"`
}

// Harvest is what is remembered about a Source.
type Harvest struct {
	ID string `json:"id"`
	Source
	// Every is the time between scheduled runs, such as "24h". It is empty where there are none.
	Every string `json:"every,omitempty"`
	// Due is when a server will next run it.
	Due time.Time `json:"due,omitzero"`
	// Since is the datestamp that the next run starts from. Only a complete run moves it.
	Since time.Time `json:"since,omitzero"`
	// Last is the run under way, or else the latest.
	Last *Report `json:"last,omitempty"`
}

// Report counts what one run did.
type Report struct {
	Started time.Time `json:"started"`
	Pages   int       `json:"pages"`
	// Records counts all that the repository sent. Total is how many it announced, if it did.
	Records int `json:"records"`
	Total   int `json:"total,omitempty"`
	// Stored records were new or changed. Deleted ones were withdrawn by the repository.
	Stored   int `json:"stored"`
	Deleted  int `json:"deleted"`
	Excluded int `json:"excluded"`
	// Skipped records could not be stored, and each was named in a warning.
	Skipped  int `json:"skipped"`
	Keywords int `json:"keywords"`
	// Complete is true once every list was read to its end. Error says why a run stopped short.
	// A run with neither is under way, or its process was killed.
	Complete bool   `json:"complete"`
	Error    string `json:"error,omitempty"`
}

const maxSets = 1000

// normal returns the one spelling of a source, so that its harvests share their state.
func (s Source) normal() (Source, error) {
	client, err := oaipmh.NewClient(s.URL)
	if err != nil {
		return s, err
	}
	if len(s.Sets)+len(s.ExcludeSets) > maxSets {
		return s, fault.New(fault.Invalid, "a harvest names up to %d sets", maxSets)
	}
	s = Source{URL: client.URL(), Sets: tidySets(s.Sets), ExcludeSets: tidySets(s.ExcludeSets)}
	for _, set := range s.Sets {
		if slices.Contains(s.ExcludeSets, set) {
			return s, fault.New(fault.Invalid, "the set %q is both taken and left out", set)
		}
	}
	return s, nil
}

func tidySets(sets []string) (tidy []string) {
	for _, set := range sets {
		if set = strings.TrimSpace(set); set != "" {
			tidy = append(tidy, set)
		}
	}
	slices.Sort(tidy)
	return slices.Compact(tidy)
}

// id covers the sets, since what was left out once has to be fetched from the start when wanted.
func (s Source) id() string {
	sum := sha256.Sum256([]byte(s.URL + "\n" + strings.Join(s.Sets, "\x00") + "\n" + strings.Join(s.ExcludeSets, "\x00")))
	return hex.EncodeToString(sum[:8])
}

func (s Source) lease() string { return "harvest " + s.id() }
