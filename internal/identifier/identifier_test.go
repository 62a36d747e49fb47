package identifier

import "testing"

var spellings = map[string][]string{
	"doi:10.1000/abc(1)": {
		"10.1000/ABC(1)", "DOI: 10.1000/abc(1)", "doi 10.1000/abc(1)", "info:doi/10.1000/abc(1)", "[doi:10.1000/abc(1)]",
		"https://doi.org/10.1000/abc%281%29", "http://dx.doi.org/10.1000%2Fabc(1)", "doi.org/10.1000/abc(1)",
		"doi:https://doi.org/10.1000/abc(1)", "hdl:10.1000/abc(1)", "https://dl.acm.org/doi/abs/10.1000/abc(1)",
	},
	"hdl:1822/42": {
		"1822/42", "HDL:1822/42", "http://hdl.handle.net/1822/42", "hdl.handle.net/1822/42/",
		"https://repo.example/handle/1822/42?show=full", "http://repo.example:8080/xmlui/handle/1822/42",
	},
	"url:example.org/a%20b?x=1&y=2": {
		"http://example.org/a%20b?x=1&y=2", "HTTPS://WWW.Example.org:443/a b/?y=2&x=1&utm_source=z#section-2",
		"www.example.org/%61%20b?x=1&y=2",
	},
	"url:example.org":                  {"http://example.org/", "www.example.org", " <https://example.org> "},
	"url:a.example/handle/123456789/1": {"https://a.example/jspui/handle/123456789/1"},
	"":                                 {"", "42", "a/b", "oai:repo.example:1822/42", "urn:isbn:1", "http://", "1/2 cup", "ftp://x/y"},
}

func TestSpellingsShareOneCanonicalForm(t *testing.T) {
	for want, ids := range spellings {
		for _, id := range append(ids, want) {
			if got := Canonical(id); got != want {
				t.Errorf("Canonical(%q) = %q, want %q", id, got, want)
			}
		}
	}
}

func TestDifferentResourcesStayApart(t *testing.T) {
	for _, pair := range [][2]string{
		{"http://x.example/A", "http://x.example/a"},
		{"http://x.example/a%2Fb", "http://x.example/a/b"},
		{"http://x.example/?id=1", "http://x.example/?id=2"},
		{"http://x.example/#/a", "http://x.example/#/b"},
		{"http://x.example/ns#item1", "http://x.example/ns#item2"},
		{"http://x.example:81/", "http://x.example/"},
		{"http://a.example/handle/123456789/1", "http://b.example/handle/123456789/1"},
		{"http://a.example/bitstream/handle/1822/1/a.pdf", "http://a.example/bitstream/handle/1822/1/b.pdf"},
	} {
		if Canonical(pair[0]) == Canonical(pair[1]) {
			t.Errorf("%q and %q are conflated", pair[0], pair[1])
		}
	}
}

func TestResolver(t *testing.T) {
	for id, want := range map[string]string{
		"10.1/a<b>#": "https://doi.org/10.1/a%3Cb%3E%23", "hdl:1822/42": "https://hdl.handle.net/1822/42", "42": "",
	} {
		if got := Resolver(id); got != want {
			t.Errorf("Resolver(%q) = %q, want %q", id, got, want)
		}
	}
}
