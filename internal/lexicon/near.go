package lexicon

import (
	"hash/maphash"
	"math/bits"
	"slices"
	"unicode"
	"unicode/utf8"
)

const (
	// minNear is the length, in letters, below which nearly every edit makes another word.
	minNear = 4
	// maxNear bounds the work on one term.
	maxNear = 64
	// minSkeleton is the length from which terms that sound alike are near.
	minSkeleton = 8
)

// A NearIndex finds the terms that may be misspellings of one another, without
// comparing all pairs. It files each term under itself, under every form with
// one letter left out, and under its consonants, so terms meet if they are one
// edit apart, or two of the commonest. Digits are never edited.
//
// The zero value is empty. Near may run concurrently, but not with Add or Remove.
type NearIndex struct {
	slots []nearSlot // open addressing, a power of two, at most 3/4 full
	used  int
}

type nearSlot struct {
	hash uint32 // zero in an empty slot
	id   int32
}

var nearSeed = maphash.MakeSeed()

// Add files a folded term under the caller's id for it.
func (x *NearIndex) Add(term string, id int) {
	var buffer [maxNear + 2]uint32
	for _, hash := range nearHashes(term, buffer[:0]) {
		if x.used++; x.used*4 > len(x.slots)*3 {
			x.resize(max(256, 2*len(x.slots)))
		}
		x.put(nearSlot{hash, int32(id)})
	}
}

// Remove undoes one Add.
func (x *NearIndex) Remove(term string, id int) {
	var buffer [maxNear + 2]uint32
	for _, hash := range nearHashes(term, buffer[:0]) {
		for at := x.home(hash); len(x.slots) > 0 && x.slots[at].hash != 0; at = x.next(at) {
			if x.slots[at] == (nearSlot{hash, int32(id)}) {
				x.clear(at)
				break
			}
		}
	}
}

// Near returns the sorted ids of the terms filed near term, term itself included.
// They are candidates, a few of them by accident: confirm each with [Compare].
func (x *NearIndex) Near(term string) []int {
	var buffer [maxNear + 2]uint32
	hashes := nearHashes(term, buffer[:0])
	if len(x.slots) == 0 {
		return nil
	}
	// Loading the first slots together lets their cache misses overlap.
	var firsts [len(buffer)]nearSlot
	for i, hash := range hashes {
		firsts[i] = x.slots[x.home(hash)]
	}
	var ids []int
	for i, hash := range hashes {
		for at, slot := x.home(hash), firsts[i]; slot.hash != 0; slot = x.slots[at] {
			if slot.hash == hash && (len(ids) == 0 || ids[len(ids)-1] != int(slot.id)) {
				ids = append(ids, int(slot.id))
			}
			at = x.next(at)
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

func (x *NearIndex) home(hash uint32) int { return int(hash>>1) & (len(x.slots) - 1) }
func (x *NearIndex) next(at int) int      { return (at + 1) & (len(x.slots) - 1) }

func (x *NearIndex) put(slot nearSlot) {
	at := x.home(slot.hash)
	for x.slots[at].hash != 0 {
		at = x.next(at)
	}
	x.slots[at] = slot
}

// clear empties a slot, and files again those that had to step over it.
func (x *NearIndex) clear(at int) {
	x.slots[at] = nearSlot{}
	x.used--
	for at = x.next(at); x.slots[at].hash != 0; at = x.next(at) {
		slot := x.slots[at]
		x.slots[at] = nearSlot{}
		x.put(slot)
	}
}

// Reserve makes room for terms with this many letters in all.
func (x *NearIndex) Reserve(letters int) {
	if size := 1 << bits.Len(uint(letters*4/3)); size > len(x.slots) {
		x.resize(size)
	}
}

func (x *NearIndex) resize(slots int) {
	old := x.slots
	x.slots = make([]nearSlot, slots)
	for _, slot := range old {
		if slot.hash != 0 {
			x.put(slot)
		}
	}
}

func nearHashes(term string, hashes []uint32) []uint32 {
	length := utf8.RuneCountInString(term)
	if length < minNear || length > maxNear {
		return nil
	}
	var buffer [maxNear*utf8.UTFMax + 1]byte
	file := func(text []byte) { hashes = append(hashes, uint32(maphash.Bytes(nearSeed, text))|1) }
	file(append(buffer[:0], term...))
	var previous rune
	for i, r := range term {
		if length > minNear && r != previous && unicode.IsLetter(r) {
			file(append(append(buffer[:0], term[:i]...), term[i+utf8.RuneLen(r):]...))
		}
		previous = r
	}
	if length >= minSkeleton {
		file(appendSkeleton(append(buffer[:0], '~'), term))
	}
	return hashes
}

// appendSkeleton keeps a term's consonants, once each where they repeat, with
// one letter for those that spellers confuse.
func appendSkeleton(out []byte, term string) []byte {
	for i := range len(term) {
		letter := term[i]
		switch letter {
		case 'a', 'e', 'i', 'o', 'u', 'y', 'h':
			continue
		case 'k', 'q', 's', 'z':
			letter = 'c'
		case 'p':
			if i+1 < len(term) && term[i+1] == 'h' {
				letter = 'f'
			}
		}
		if len(out) == 0 || out[len(out)-1] != letter || letter <= '9' {
			out = append(out, letter)
		}
	}
	return out
}
