package profile

import (
	"cmp"
	"slices"
	"strings"
)

// Context is an item's record, prepared for questions about its tags. A nil Context knows nothing.
// It is safe for concurrent use.
type Context struct {
	// facts are ordered by role and field, so that no answer depends on the order of a map.
	facts []fact
}

// A fact is one value of the record.
type fact struct {
	role       role
	field, raw string
	// text is the value's folded words.
	text string
	// surname is set for a creator.
	surname string
}

// NewContext prepares a record. It returns nil for an empty one.
func NewContext(m Metadata) *Context {
	if len(m) == 0 {
		return nil
	}
	x := &Context{facts: make([]fact, 0, len(m)+2)}
	for field, values := range m {
		if r := roleOf(field); r != noRole {
			x.add(r, field, values)
		}
	}
	slices.SortStableFunc(x.facts, func(a, b fact) int { return cmp.Or(int(a.role-b.role), cmp.Compare(a.field, b.field)) })
	return x
}

func (x *Context) add(r role, field string, values []Value) {
	for _, value := range values {
		x.add(r, field, value.Members)
		raw := value.Value
		if raw == "" {
			raw = value.Properties.First("vcard:FN", "foaf:name", "rdf:value", "rdfs:label")
		}
		if r != creatorRole && r != subjectRole {
			x.addText(r, field, raw)
			continue
		}
		for one := range strings.SplitSeq(raw, ";") {
			x.addText(r, field, one)
			if r == creatorRole && isListOfNames(one) {
				for name := range strings.SplitSeq(one, ",") {
					x.addText(r, field, name)
				}
			}
		}
	}
}

func (x *Context) addText(r role, field, raw string) {
	f := fact{role: r, field: field, raw: raw, text: spaced(raw)}
	if f.text == "" {
		return
	}
	if r == creatorRole {
		f.surname = surnameOf(raw, f.text)
	}
	x.facts = append(x.facts, f)
}

// isListOfNames tells "Harper Lee, Mary Stone" from "Lee, Harper" and "Le Guin, Ursula K.".
func isListOfNames(text string) bool {
	for name := range strings.SplitSeq(text, ",") {
		if name = strings.TrimSpace(name); !strings.Contains(name, " ") || strings.HasSuffix(name, ".") {
			return false
		}
	}
	return strings.Contains(text, ",")
}

// InTitle reports whether the item's title holds the tag, as whole words.
func (x *Context) InTitle(tag string) bool {
	if x == nil {
		return false
	}
	key := compact(tag)
	return key != "" && x.inTitle(key)
}

func (x *Context) inTitle(key string) bool {
	for i := range x.facts {
		if f := &x.facts[i]; f.role == titleRole && holds(f.text, key) {
			return true
		}
	}
	return false
}

func (x *Context) states(r role, key string) bool {
	for i := range x.facts {
		if f := &x.facts[i]; f.role == r && spells(f.text, key) {
			return true
		}
	}
	return false
}

// Refine returns the verdict on this item, given the verdict across the collection. It leaves a
// curator's decision, whose confidence is 1, as it is.
func (x *Context) Refine(tag string, v Verdict) Verdict {
	if x == nil || len(v.Properties) == 0 || v.Confidence >= 1 {
		return v
	}
	first := v.Properties[0]
	stated := len(x.facts) > 0 && x.facts[len(x.facts)-1].role >= subjectRole
	if first == Subject && !stated {
		return v
	}
	key := compact(tag)
	switch {
	case key == "":
	case x.states(typeRole, key):
		return v.onItem(Type, "the item's record gives it as its type")
	case first == Utility && stated && x.isThesis() && builtIn().words.Lists(key, builtIn().thesis):
		return v.onItem(Type, "the item is itself a thesis")
	case x.states(audienceRole, key):
		return v.onItem(Audience, "the item's record gives it as its audience")
	case x.states(subjectRole, key) && (first != Type && first != Audience || v.Confidence < firm):
		return v.onItem(Subject, "the item's record gives it as a subject")
	case yieldsToTitle(v) && len(key) > 1 && x.inTitle(key):
		return v.onItem(Subject, "it stands in the item's title")
	}
	return v
}

func yieldsToTitle(v Verdict) bool {
	switch v.Properties[0] {
	case Unclassified:
		return v.Confidence < firm
	case Utility, Category, DateTagged, Note:
		return v.Confidence < alsoLikely
	}
	return false
}

// isThesis also understands COAR's "doctoral thesis" and OpenAIRE's ".../semantics/masterThesis".
func (x *Context) isThesis() bool {
	k := builtIn()
	for _, f := range x.facts {
		if f.role != typeRole {
			continue
		}
		for word := range strings.SplitSeq(f.text, " ") {
			if k.words.Lists(word, k.thesis) {
				return true
			}
		}
	}
	return false
}

func (v Verdict) onItem(property Property, reason string) Verdict {
	if v.Properties[0] == property {
		return v
	}
	const confidence = 0.9
	refined := Verdict{Properties: []Property{property}, Confidence: confidence, Reason: reason}
	if v.Properties[0] != Unclassified {
		refined.Suggestions = []Suggestion{{v.Properties[0], rounded(1 - confidence), v.Reason}}
	}
	return refined
}
