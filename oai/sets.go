package oai

import (
	"context"
	"net/url"
	"strings"

	"github.com/tagloom/tagloom/internal/oaipmh"
)

// Set is a group of a repository's records, which a Source names by its Spec.
type Set struct{ Spec, Name string }

// Sets asks a repository for its sets.
func Sets(ctx context.Context, address string) ([]Set, error) {
	client, err := oaipmh.NewClient(address)
	if err != nil {
		return nil, err
	}
	var sets []Set
	seen := map[string]bool{}
	for query := (url.Values{"verb": {"ListSets"}}); ; {
		page, err := client.Ask(ctx, query)
		if oaipmh.Code(err) == oaipmh.NoSetHierarchy {
			return nil, nil
		}
		before := len(sets)
		for _, set := range page.Sets {
			if spec := strings.TrimSpace(set.Spec); !seen[spec] {
				seen[spec], sets = true, append(sets, Set{Spec: spec, Name: strings.TrimSpace(set.Name)})
			}
		}
		if err != nil || page.Token == "" || len(sets) == before {
			return sets, err
		}
		query.Set("resumptionToken", page.Token)
	}
}
