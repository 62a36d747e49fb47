package oaipmh

import (
	"encoding/base64"
	"encoding/json"
	"maps"
	"net/url"
	"regexp"
	"slices"
	"time"
)

var argumentNames = []string{"verb", "identifier", "metadataPrefix", "from", "until", "set", "resumptionToken"}

// verbs gives each verb's arguments. A resumptionToken, where one is allowed, stands for all others.
var verbs = map[string]struct{ required, optional []string }{
	"Identify":            {},
	"ListMetadataFormats": {optional: []string{"identifier"}},
	"ListSets":            {optional: []string{"resumptionToken"}},
	"GetRecord":           {required: []string{"identifier", "metadataPrefix"}},
	"ListIdentifiers":     {required: []string{"metadataPrefix"}, optional: []string{"from", "until", "set", "resumptionToken"}},
	"ListRecords":         {required: []string{"metadataPrefix"}, optional: []string{"from", "until", "set", "resumptionToken"}},
}

const uriCharacter = `([\w.~!$&'()*+,;=:@-]|%[0-9A-Fa-f]{2})`

// syntax holds what the schema lets a reply repeat of its request.
var syntax = map[string]*regexp.Regexp{
	"identifier": regexp.MustCompile(`^([A-Za-z][A-Za-z0-9+.-]*:(//[\w.-]+(:\d{1,5})?([/?]|$)|/?` + uriCharacter + `)|[\w.-]+(/|$))` +
		`(` + uriCharacter + `|[/?])*(#(` + uriCharacter + `|[/?])*)?$`),
	"metadataPrefix": regexp.MustCompile(`^[\w.!~*'()-]+$`),
	"set":            regexp.MustCompile(`^[\w.!~*'()-]+(:[\w.!~*'()-]+)*$`),
	"from":           regexp.MustCompile(`^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?$`),
	"until":          regexp.MustCompile(`^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?$`),
}

var scheme = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9+.-]*:`)

// IsIdentifier reports whether text is a URI that can name a record as it stands.
func IsIdentifier(text string) bool {
	return scheme.MatchString(text) && syntax["identifier"].MatchString(text)
}

// checkArguments returns the badVerb or badArgument error that a request deserves, if any.
func checkArguments(query url.Values) error {
	verb := query.Get("verb")
	rule, known := verbs[verb]
	if !known || len(query["verb"]) > 1 {
		return Errorf(BadVerb, "give one verb, such as verb=Identify")
	}
	for _, name := range slices.Sorted(maps.Keys(query)) {
		value := query.Get(name)
		switch {
		case name != "verb" && !slices.Contains(rule.required, name) && !slices.Contains(rule.optional, name):
			return Errorf(BadArgument, "%s does not take the argument %q", verb, name)
		case len(query[name]) > 1:
			return Errorf(BadArgument, "%s is given twice", name)
		case value == "" || (syntax[name] != nil && !syntax[name].MatchString(value)):
			return Errorf(BadArgument, "%q is not a legal value of %s", value, name)
		}
	}
	if query.Has("resumptionToken") {
		if len(query) > 2 {
			return Errorf(BadArgument, "a resumptionToken stands alone")
		}
		return nil
	}
	for _, name := range rule.required {
		if !query.Has(name) {
			return Errorf(BadArgument, "%s needs the argument %s", verb, name)
		}
	}
	return nil
}

// Selection is one page's worth of a list request. It is also all that a resumption token holds,
// so a token never expires and any server on the same database can take it.
type Selection struct {
	Prefix string `json:"prefix"`
	// From and Before bound the datestamps; Before is exclusive. Either may be zero.
	From   time.Time `json:"from,omitzero"`
	Before time.Time `json:"before,omitzero"`
	// Cursor is the Repository's own mark, and Given counts the records on earlier pages.
	Cursor string `json:"cursor"`
	Given  int    `json:"given"`
}

func selectionOf(query url.Values) (s Selection, err error) {
	if token := query.Get("resumptionToken"); token != "" {
		data, err := base64.RawURLEncoding.DecodeString(token)
		if err != nil || json.Unmarshal(data, &s) != nil || s.Cursor == "" || s.Given < 0 {
			return s, Errorf(BadResumptionToken, "this repository did not give out that token")
		}
		return s, nil
	}
	from, until := query.Get("from"), query.Get("until")
	for _, stamp := range []string{from, until} {
		if stamp != "" && !isDate(stamp) {
			return s, Errorf(BadArgument, "%s is not a date", stamp)
		}
	}
	if from != "" && until != "" && (len(from) != len(until) || from > until) {
		return s, Errorf(BadArgument, "from and until must have the same granularity, and from must not be the later")
	}
	s = Selection{Prefix: query.Get("metadataPrefix"), From: ParseStamp(from)}
	switch last := ParseStamp(until); {
	case until == "" || last.Year() == 9999:
	case len(until) == len(time.DateOnly):
		s.Before = last.AddDate(0, 0, 1)
	default:
		s.Before = last.Add(time.Second)
	}
	return s, nil
}

func isDate(stamp string) bool {
	t, err := time.Parse(time.RFC3339, (stamp + "T00:00:00Z")[:len("2006-01-02T15:04:05Z")])
	return err == nil && t.Year() > 0
}

func (s Selection) token() (string, error) {
	data, err := json.Marshal(s)
	return base64.RawURLEncoding.EncodeToString(data), err
}
