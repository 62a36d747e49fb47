// Package score compares key-tags and properties with labelled examples.
// Several collections may be pooled by adding each to the same score.
package score

import (
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/tagloom/tagloom/internal/textio"
)

// Figures are precision, recall and F1, rounded to three places.
type Figures struct {
	Precision float64 `json:"precision"`
	Recall    float64 `json:"recall"`
	F1        float64 `json:"f1"`
}

func figures(right, claimed, expected int) Figures {
	return Figures{ratio(right, claimed), ratio(right, expected), ratio(2*right, claimed+expected)}
}

func ratio(part, whole int) float64 { return round(float64(part) / float64(max(whole, 1))) }

func round(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'f', 3, 64), 64)
	return rounded
}

// Tidy makes a tag comparable across files: it ignores spacing, Unicode form
// and the quote that keeps a cell from being a formula.
func Tidy(tag string) string {
	return textio.Unguard(strings.Join(strings.Fields(norm.NFC.String(tag)), " "))
}
