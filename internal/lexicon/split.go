package lexicon

import "slices"

// Splitting picks the pieces with the lowest total cost. A cost is roughly the
// negative logarithm of the chance of meeting that piece in a tag.
var (
	rankCost = [...]float32{Everyday: 7, Common: 9, Standard: 11, Uncommon: 13, Obscure: 17}
	// Short words match by accident, so they cost more and must be commoner.
	shortCost = [...]float32{1: 4.5, 2: 4.5, 3: 2.5, 4: 0.5, 5: 0}
	shortRank = [...]Rank{1: Everyday, 2: Everyday, 3: Standard, 4: Standard, 5: Uncommon}
)

const (
	unknownCost       = 13
	unknownLetterCost = 2.3
	nameCost          = 1
)

// Words returns the [Tokens] of text, each [Split] into its words.
func Words(text string) []string {
	var words []string
	for _, token := range Tokens(text) {
		words = append(words, Split(token)...)
	}
	return words
}

// Split breaks a folded token into the words run together in it: "toread" gives
// to, read. A piece may be unknown, as in "xyzdatabase". A real word stays
// whole, and so does text that has other letters than a to z.
func Split(token string) []string {
	w := dictionary()
	if len(token) < 4 || !isLetters(token) || w.lookup(token).Within(Uncommon) {
		return []string{token}
	}
	var buffer [48]cut
	cuts := w.cheapestCuts(token, buffer[:0])
	pieces := make([]string, 0, 4)
	for end := len(token); end > 0; end = cuts[end].from {
		pieces = append(pieces, token[cuts[end].from:end])
	}
	slices.Reverse(pieces)
	return pieces
}

// A cut is the cheapest way to reach a position: its last piece starts at from.
type cut struct {
	cost float32
	from int
}

func (w *words) cheapestCuts(token string, cuts []cut) []cut {
	for end := range len(token) + 1 {
		cuts = append(cuts, cut{cost: unknownCost + unknownLetterCost*float32(end)})
	}
	cuts[0].cost = 0
	unknown := cut{cost: unknownCost} // the cheapest unknown piece that is still open
	for start := range len(token) {
		if fresh := cuts[start].cost + unknownCost; fresh < unknown.cost {
			unknown = cut{fresh, start}
		}
		if unknown.cost += unknownLetterCost; unknown.cost < cuts[start+1].cost {
			cuts[start+1] = unknown
		}
		generated, kept := w.generated.root(), w.kept.root()
		for end := start + 1; end <= len(token) && generated.bits|kept.bits != 0; end++ {
			generated, _ = w.generated.child(generated, token[end-1])
			kept, _ = w.kept.child(kept, token[end-1])
			cost, usable := pieceCost(token[start:end], w.entry(generated, kept))
			if cost += cuts[start].cost; usable && cost < cuts[end].cost {
				cuts[end] = cut{cost, start}
			}
		}
	}
	return cuts
}

func pieceCost(piece string, e Entry) (cost float32, usable bool) {
	if !e.Known() {
		return 0, false
	}
	cost = rankCost[e.Rank]
	if e.Kind != Word {
		cost += nameCost
	}
	if len(piece) < len(shortCost) {
		return cost + shortCost[len(piece)], e.Rank <= shortRank[len(piece)]
	}
	return cost, true
}

// Cost says how unlikely words are as the reading of a tag. Of two ways to
// break the same letters, the cheaper is the better.
func Cost(words []string) float32 {
	var total float32
	for _, word := range words {
		cost, usable := pieceCost(word, Lookup(word))
		if !usable {
			cost = unknownCost + unknownLetterCost*float32(len(word))
		}
		total += cost
	}
	return total
}
