package textio

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// DateOrder says whether 01/02/2024 starts with the day or the month.
type DateOrder string

// The two orders. The zero value is an order not yet known.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
)

// ErrAmbiguousDate marks a date that reads both ways while the order is not known.
var ErrAmbiguousDate = errors.New("could be day/month or month/day")

// Dates parses the dates of one file. The first that reads only one way settles Order, so a
// caller that meets ErrAmbiguousDate can hold the row back and try again later.
type Dates struct {
	Order DateOrder
}

var (
	numericDate = regexp.MustCompile(`^(\d{1,4})[-/.年] ?(\d{1,2})[-/.月] ?(\d{1,4})[日.]?$`)
	numberDate  = regexp.MustCompile(`^-?\d+([.,]\d+)?$`)
	yearMonth   = regexp.MustCompile(`^(\d{4})[-/](\d{1,2})$`)
)

// Parse reads a date with or without a time of day, in UTC unless it names a zone.
func (d *Dates) Parse(text string) (time.Time, error) {
	text = strings.TrimSpace(text)
	if len(text) >= len(time.DateOnly) && text[4] == '-' {
		layout := time.RFC3339
		if len(text) == len(time.DateOnly) {
			layout = time.DateOnly
		}
		if t, err := time.Parse(layout, text); err == nil {
			return t.UTC(), nil
		}
	}
	t, err := d.parse(text)
	if err != nil {
		return time.Time{}, fmt.Errorf("the date %.60q %w", text, err)
	}
	return t.UTC(), nil
}

var errNoDate = errors.New("cannot be read; write it as 2024-01-31 or 2024-01-31T09:30:00Z")

func (d *Dates) parse(text string) (time.Time, error) {
	if _, err := strconv.ParseUint(text, 10, 64); err == nil || numberDate.MatchString(text) {
		return numberAsDate(text)
	}
	if t, err := time.Parse("20060102T150405Z0700", text); err == nil {
		return t, nil
	}
	text, clock, ok := cutClock(text)
	if !ok {
		return time.Time{}, errNoDate
	}
	day, err := d.day(text)
	return day.Add(clock), err
}

func (d *Dates) day(text string) (time.Time, error) {
	if m := yearMonth.FindStringSubmatch(text); m != nil {
		return calendarDay(number(m[1]), number(m[2]), 1)
	}
	m := numericDate.FindStringSubmatch(text)
	if m == nil {
		return namedDay(text)
	}
	a, b := number(m[1]), number(m[2])
	if len(m[1]) == 4 {
		return calendarDay(a, b, number(m[3]))
	}
	dayFirst, dayErr := calendarDay(fullYear(m[3]), b, a)
	monthFirst, monthErr := calendarDay(fullYear(m[3]), a, b)
	switch {
	case dayErr != nil && monthErr != nil, a == b:
		return dayFirst, dayErr
	case d.Order == "" && dayErr != nil:
		d.Order = MonthFirst
	case d.Order == "" && monthErr != nil:
		d.Order = DayFirst
	case d.Order == "" && text[len(m[1])] == '.': // no country writes month.day.year
		return dayFirst, nil
	case d.Order == "":
		return time.Time{}, ErrAmbiguousDate
	}
	switch {
	case d.Order == DayFirst && dayErr == nil:
		return dayFirst, nil
	case d.Order == MonthFirst && monthErr == nil:
		return monthFirst, nil
	}
	return time.Time{}, fmt.Errorf("does not fit the order %s of the file's other dates", d.Order)
}

// numberAsDate tells years, spreadsheet day numbers, compact dates and Unix times apart by size.
func numberAsDate(text string) (time.Time, error) {
	whole, fraction, _ := strings.Cut(strings.Replace(text, ",", ".", 1), ".")
	n, err := strconv.ParseInt(whole, 10, 64)
	digits := len(strings.TrimPrefix(whole, "-"))
	switch {
	case err != nil:
	case digits == 4 && fraction == "" && n >= 1900 && n < 2200:
		return calendarDay(int(n), 1, 1)
	case digits == 5 && n > 20000 && n < 80000:
		part, _ := strconv.ParseFloat("0."+fraction, 64) // digits alone
		return time.Date(1899, 12, 30+int(n), 0, 0, int(part*86400+0.5), 0, time.UTC), nil
	case digits == 8:
		return calendarDay(int(n/10000), int(n/100%100), int(n%100))
	case digits == 9, digits == 10:
		return time.Unix(n, 0), nil
	case digits == 12, digits == 13:
		return time.UnixMilli(n), nil
	case digits == 14:
		if t, err := time.Parse("20060102150405", whole); err == nil {
			return t, nil
		}
	case digits == 15, digits == 16:
		return time.UnixMicro(n), nil
	case digits == 19:
		return time.Unix(0, n), nil
	}
	return time.Time{}, errNoDate
}

func calendarDay(year, month, day int) (time.Time, error) {
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if year < 1000 || year > 9998 || int(t.Month()) != month || t.Day() != day {
		return time.Time{}, errors.New("is not in the calendar")
	}
	return t, nil
}

// fullYear widens a two-digit year as POSIX does.
func fullYear(text string) int {
	year := number(text)
	switch {
	case len(text) != 2:
		return year
	case year < 69:
		return 2000 + year
	}
	return 1900 + year
}

// number reads digits that a pattern has matched; none at all are zero.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// EndOfDay returns the last millisecond of the day that starts at midnight, so that "until" a day includes it.
func EndOfDay(midnight time.Time) time.Time { return midnight.Add(24*time.Hour - time.Millisecond) }
