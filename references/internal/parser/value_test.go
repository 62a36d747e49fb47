package parser

import "testing"

func TestValueDropsMarkersAndKeepsItsOwnSigns(t *testing.T) {
	for _, c := range [][3]string{
		{"pages", ", pp. 12-19.", "12-19"},
		{"volume", "v.8,", "8"},
		{"issue", "nº 3", "3"},
		{"issue", "(Suppl 2)", "Suppl 2"},
		{"edition", "2. ed.", "2"},
		{"editor", "In: SILVA, J. (org.).", "SILVA, J."},
		{"editor", "edited by Ed Smith", "Ed Smith"},
		{"container", "In: Anais do Congresso", "Anais do Congresso"},
		{"container", "In Vitro Biology,", "In Vitro Biology"},
		{"title", "“Why C++?”", "Why C++?"},
		{"title", "Wavelets (with discussion).", "Wavelets (with discussion)"},
		{"doi", "https://doi.org/10.1234/a(b).", "10.1234/a(b)"},
		{"url", "Disponível em: <http://example.org/a>.", "http://example.org/a"},
		{"year", "().", ""},
	} {
		if got := Value(c[1], c[0]); got != c[2] {
			t.Errorf("%s %q: got %q, want %q", c[0], c[1], got, c[2])
		}
	}
}
