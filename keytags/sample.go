package keytags

import (
	"math"
	"slices"
)

// sampleSize is the most hashes that a Sample keeps.
const sampleSize = 128

// A Sample stands for a set of strings of any size, in bounded memory: it holds
// the smallest of their hashes, sorted. It does not depend on the order in which
// members were added, and the hash never changes, so a Sample may be stored.
// The zero value is the empty set.
type Sample []uint32

// With returns the sample with member added. Like append, it may reuse s.
func (s Sample) With(member string) Sample {
	hash := hashMember(member)
	at, found := slices.BinarySearch(s, hash)
	if found || at >= sampleSize {
		return s
	}
	return slices.Insert(s[:min(len(s), sampleSize-1)], at, hash)
}

// Union returns a new sample of the members of both sets.
func (s Sample) Union(o Sample) Sample {
	if len(s)+len(o) == 0 {
		return nil
	}
	union := make(Sample, 0, min(len(s)+len(o), sampleSize))
	for len(s)+len(o) > 0 && len(union) < sampleSize {
		switch {
		case len(o) == 0 || len(s) > 0 && s[0] < o[0]:
			union, s = append(union, s[0]), s[1:]
		case len(s) == 0 || o[0] < s[0]:
			union, o = append(union, o[0]), o[1:]
		default:
			union, s, o = append(union, s[0]), s[1:], o[1:]
		}
	}
	return union
}

// Size returns the number of members: exact below 128, and from there on an
// estimate with a standard error of 9%.
func (s Sample) Size() int {
	if len(s) < sampleSize {
		return len(s)
	}
	return max(sampleSize, int((sampleSize-1)/s.coverage()))
}

// limit is the hash up to which the sample lists every member.
func (s Sample) limit() uint32 {
	if len(s) < sampleSize {
		return math.MaxUint32
	}
	return s[len(s)-1]
}

// coverage is the share of the set that the sample lists.
func (s Sample) coverage() float64 { return (float64(s.limit()) + 1) / (1 << 32) }

// hashMember is 64-bit FNV-1a, then MurmurHash3's finaliser, without which
// short ids such as "1", "2", "3" would not spread evenly.
func hashMember(member string) uint32 {
	h := uint64(14695981039346656037)
	for i := range len(member) {
		h = (h ^ uint64(member[i])) * 1099511628211
	}
	h = (h ^ h>>33) * 0xff51afd7ed558ccd
	h = (h ^ h>>33) * 0xc4ceb9fe1a85ec53
	return uint32((h ^ h>>33) >> 32)
}
