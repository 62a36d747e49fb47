package dctap

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/textio"
)

// The constraint types of DCTAP.
const (
	Picklist     = "picklist"
	IRIStem      = "IRIstem"
	Pattern      = "pattern"
	LanguageTag  = "languageTag"
	MinLength    = "minLength"
	MaxLength    = "maxLength"
	MinInclusive = "minInclusive"
	MaxInclusive = "maxInclusive"
)

var constraintTypes = []string{"", Picklist, IRIStem, Pattern, LanguageTag, MinLength, MaxLength, MinInclusive, MaxInclusive}

// constrain sets the statement's constraint, unless it cannot be used.
func (s *Statement) constrain(kind, cell string) (err error) {
	at := slices.IndexFunc(constraintTypes, func(known string) bool { return textio.HeaderKey(known) == textio.HeaderKey(kind) })
	switch {
	case at < 0:
		return fmt.Errorf("the valueConstraintType %.40q is not one of%s", kind, strings.Join(constraintTypes, ", ")[1:])
	case cell == "" && kind != "":
		return fmt.Errorf("%s needs a valueConstraint", kind)
	case cell == "":
		return nil
	}
	values := []string{cell}
	switch kind = constraintTypes[at]; kind {
	case Picklist:
		values = pickList(cell)
	case IRIStem, LanguageTag:
		values = words(cell)
	case Pattern:
		if len(cell) > 2 && cell[0] == '/' && cell[len(cell)-1] == '/' {
			cell = cell[1 : len(cell)-1]
		}
		s.pattern, err = regexp.Compile(cell)
	case MinLength, MaxLength, MinInclusive, MaxInclusive:
		if s.bound, err = strconv.ParseFloat(cell, 64); err != nil {
			err = fmt.Errorf("%s needs a number, not %.40q", kind, cell)
		}
	}
	if err == nil {
		s.ConstraintType, s.Constraint = kind, values
	}
	return err
}

// pickList splits at the first mark that the cell holds, so that a choice may hold spaces.
func pickList(cell string) []string {
	for _, mark := range []string{"|", "\n", ";", ","} {
		if strings.Contains(cell, mark) {
			choices := strings.Split(cell, mark)
			for i := range choices {
				choices[i] = strings.TrimSpace(choices[i])
			}
			return slices.DeleteFunc(choices, func(choice string) bool { return choice == "" })
		}
	}
	return strings.Fields(cell)
}

// breach says what the constraint asks for, if a value breaks it.
func (s *Statement) breach(text, lang string) string {
	some := func(fits func(allowed string) bool, demand string) string {
		if len(s.Constraint) == 0 || slices.ContainsFunc(s.Constraint, fits) {
			return ""
		}
		return fmt.Sprintf("%s %.300s", demand, strings.Join(s.Constraint, ", "))
	}
	number, notNumber := strconv.ParseFloat(text, 64)
	length := float64(utf8.RuneCountInString(text))
	switch s.ConstraintType {
	case IRIStem:
		return some(func(stem string) bool { return strings.HasPrefix(expand(text), expand(stem)) }, "must start with")
	case LanguageTag:
		return some(func(tag string) bool {
			return strings.HasPrefix(strings.ToLower(lang)+"-", strings.ToLower(strings.TrimPrefix(tag, "@"))+"-")
		}, "must be in the language")
	case Pattern:
		return some(func(string) bool { return s.pattern.MatchString(text) }, "must match the pattern")
	case MinLength:
		return some(func(string) bool { return length >= s.bound }, "must have a length of at least")
	case MaxLength:
		return some(func(string) bool { return length <= s.bound }, "must have a length of at most")
	case MinInclusive:
		return some(func(string) bool { return notNumber == nil && number >= s.bound }, "must be a number of at least")
	case MaxInclusive:
		return some(func(string) bool { return notNumber == nil && number <= s.bound }, "must be a number of at most")
	case Picklist:
		return some(func(choice string) bool { return expand(choice) == expand(text) }, "must be one of")
	}
	return some(func(only string) bool { return expand(only) == expand(text) }, "must be")
}
