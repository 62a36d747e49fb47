package dublin

import (
	"maps"
	"reflect"
	"slices"
)

// Merge says what to write to a record that others may have edited: sent is what was last written
// to it, have what it holds now, and want what should be written. It returns the new values of each
// field that changes, keeping values that others added. A field in which they changed or removed a
// value stays theirs, and is listed in edited.
func Merge[M ~map[string][]V, V any](sent, have, want M, text func(V) string) (changes M, edited []string) {
	without := func(values, others []V) []V {
		return slices.DeleteFunc(slices.Clone(values), func(v V) bool {
			return slices.ContainsFunc(others, func(other V) bool { return text(other) == text(v) })
		})
	}
	changes = M{}
	for _, field := range Changed(sent, want) {
		added := without(without(have[field], sent[field]), want[field])
		intact := len(without(sent[field], have[field])) == 0
		filled := len(sent[field]) == 0 && len(added) > 0 && field != URI // to which DSpace adds the Handle
		switch {
		case intact && !filled:
			changes[field] = append(slices.Clone(want[field]), added...)
		case len(without(want[field], have[field])) > 0 || len(want[field]) == 0 && len(have[field]) > 0:
			edited = append(edited, field)
		}
	}
	return changes, edited
}

// Changed lists the fields in which two records differ.
func Changed[M ~map[string][]V, V any](a, b M) []string {
	both := slices.AppendSeq(slices.Collect(maps.Keys(a)), maps.Keys(b))
	slices.Sort(both)
	return slices.DeleteFunc(slices.Compact(both), func(field string) bool { return reflect.DeepEqual(a[field], b[field]) })
}
