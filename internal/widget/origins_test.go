package widget

import "testing"

func TestOriginsAllow(t *testing.T) {
	origins, err := ParseOrigins([]string{" HTTPS://Repo.Example.org:443/ ", "https://*.journals.example", "http://localhost:4000", "https://repositório.example", ""})
	if err != nil {
		t.Fatal(err)
	}
	for origin, want := range map[string]bool{
		"https://repo.example.org":             true,
		"https://a.journals.example":           true,
		"http://localhost:4000":                true,
		"https://xn--repositrio-mbb.example":   true,
		"http://repo.example.org":              false,
		"https://repo.example.org:8443":        false,
		"https://repo.example.org.bad.example": false,
		"https://badjournals.example":          false,
		"https://journals.example":             false,
		"null":                                 false,
	} {
		if got := origins.Allow(origin); got != want {
			t.Errorf("Allow(%q) = %v, want %v", origin, got, want)
		}
	}
	if (Origins{}).Allow("https://repo.example.org") {
		t.Error("no setting allowed an origin")
	}
}

func TestParseOriginsRefuses(t *testing.T) {
	for _, setting := range []string{"repo.example.org", "https://repo.example.org/handle", "ftp://example.org", "https://a*.example.org", "https://me@example.org"} {
		if _, err := ParseOrigins([]string{setting}); err == nil {
			t.Errorf("%q was accepted", setting)
		}
	}
}
