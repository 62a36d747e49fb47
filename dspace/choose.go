package dspace

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/dspacerest"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// fieldOf names the DSpace field of a property, such as stap.subjectTag.
func fieldOf(term profile.Term) string { return "stap." + string(term.Name) }

// plainFieldOf names the dc.* field that a property refines, or gives "".
func plainFieldOf(term profile.Term) string {
	if len(term.Refines) > 0 && strings.HasPrefix(term.Refines[0], "dc:") {
		return strings.Replace(term.Refines[0], ":", ".", 1)
	}
	return ""
}

func publicTerms() []profile.Term {
	return slices.DeleteFunc(profile.Terms(), func(term profile.Term) bool { return !term.Public })
}

// choose returns the values that each stap.* field should hold, with none for a field to empty.
func choose(record tagging.Record, terms []profile.Term, o Options) dspacerest.Metadata {
	// A key-tag can have several properties, and one personal property is enough to keep it in.
	personal := map[string]bool{}
	for property, statements := range record.STAP {
		if !slices.ContainsFunc(terms, func(term profile.Term) bool { return term.Name == property }) {
			for _, statement := range statements {
				personal[statement.KeyTag] = true
			}
		}
	}
	chosen := dspacerest.Metadata{}
	for _, term := range terms {
		var values []dspacerest.Value
		for _, s := range record.STAP[term.Name] {
			if !personal[s.KeyTag] && (s.Approved || (!o.ApprovedOnly && s.Users >= o.MinUsers)) {
				values = append(values, dspacerest.Text(s.Value, strings.ReplaceAll(s.Lang, "-", "_")))
			}
		}
		// An order by use would rewrite the item whenever two counts crossed.
		slices.SortFunc(values, func(a, b dspacerest.Value) int { return cmp.Compare(a.Value, b.Value) })
		chosen[fieldOf(term)] = values
	}
	return chosen
}

// lent holds, by dc.* field, the values that a sync put there. No others are ever taken out.
type lent map[string][]string

// blend adds the chosen tags to the dc.* fields that they refine, after the repository's own values,
// and takes out what was lent before and is no longer chosen. It returns what is lent after that.
func blend(have, chosen dspacerest.Metadata, terms []profile.Term, before lent) lent {
	after := lent{}
	for _, term := range terms {
		field := plainFieldOf(term)
		if field == "" {
			continue
		}
		tags := chosen[fieldOf(term)]
		values := slices.DeleteFunc(slices.Clone(have[field]), func(v dspacerest.Value) bool {
			return v.Authority == "" && slices.Contains(before[field], v.Value) && !chosen.Has(fieldOf(term), v.Value)
		})
		for _, tag := range tags {
			present := slices.ContainsFunc(values, func(v dspacerest.Value) bool { return strings.EqualFold(v.Value, tag.Value) })
			if !present {
				values = append(values, tag)
			}
			if !present || slices.Contains(before[field], tag.Value) {
				after[field] = append(after[field], tag.Value)
			}
		}
		chosen[field] = values
	}
	return after
}
