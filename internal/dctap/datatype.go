package dctap

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/tagloom/tagloom/profile"
)

type valueCheck func(profile.Value) bool

func matching(pattern string) valueCheck {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:` + pattern + `)$`) })
	return func(v profile.Value) bool { return compiled().MatchString(v.Value) }
}

func dated(layouts ...string) valueCheck {
	return func(v profile.Value) bool {
		return slices.ContainsFunc(layouts, func(layout string) bool {
			_, plain := time.Parse(layout, v.Value)
			_, zoned := time.Parse(layout+"Z07:00", v.Value)
			return plain == nil || zoned == nil
		})
	}
}

func anyText(profile.Value) bool { return true }

const dateTimeLayout = "2006-01-02T15:04:05"

// dataTypeChecks judge a value's text, since stored metadata has no datatypes of its own.
var dataTypeChecks = map[string]valueCheck{
	"string":             anyText,
	"normalizedstring":   anyText,
	"token":              anyText,
	"literal":            anyText,
	"langstring":         func(v profile.Value) bool { return v.Lang != "" },
	"anyuri":             matching(`\S+`),
	"language":           matching(`[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*`),
	"boolean":            matching(`true|false|0|1`),
	"integer":            matching(`[-+]?\d+`),
	"int":                matching(`[-+]?\d+`),
	"long":               matching(`[-+]?\d+`),
	"nonnegativeinteger": matching(`\+?\d+`),
	"positiveinteger":    matching(`\+?0*[1-9]\d*`),
	"decimal":            matching(`[-+]?(\d+\.?\d*|\.\d+)`),
	"float":              matching(`[-+]?((\d+\.?\d*|\.\d+)([eE][-+]?\d+)?|INF)|NaN`),
	"double":             matching(`[-+]?((\d+\.?\d*|\.\d+)([eE][-+]?\d+)?|INF)|NaN`),
	"duration":           matching(`-?P((\d+[YMD]){1,3}|(\d+[YMD]){0,3}T(\d+(\.\d+)?[HMS]){1,3})`),
	"gyear":              dated("2006"),
	"gyearmonth":         dated("2006-01"),
	"date":               dated(time.DateOnly),
	"time":               dated(time.TimeOnly),
	"datetime":           dated(dateTimeLayout),
	"w3cdtf":             dated("2006", "2006-01", time.DateOnly, "2006-01-02T15:04", dateTimeLayout),
}

// dataTypeCheck returns nil for a datatype that it does not know.
func dataTypeCheck(name string) valueCheck { return dataTypeChecks[strings.ToLower(localName(name))] }

func localName(name string) string { return name[strings.LastIndexAny(name, ":/#")+1:] }
