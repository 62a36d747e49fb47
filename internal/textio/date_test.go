package textio

import (
	"errors"
	"testing"
	"time"
)

var dateSpellings = map[string][]string{
	"2024-01-31T00:00:00Z": {
		"2024-01-31", "2024/1/31", "20240131", "31/01/2024", "1/31/24", "31.01.2024", "31-Jan-24", "January 31st, 2024",
		"31 de janeiro de 2024", "Wednesday, 31 January 2024", "45322", "2024年1月31日", "1/31/2024 12:00 AM",
	},
	"2024-01-31T21:30:00Z": {
		"2024-01-31T21:30:00Z", "2024-01-31 21:30", "2024-01-31T18:30:00-03:00", "2024-01-31T18:00:00.000-0330", "1706736600", "1706736600000",
		"1706736600.0", "1/31/2024 9:30:00 PM", "Wed, 31 Jan 2024 21:30:00 GMT", "Wed Jan 31 21:30:00 +0000 2024",
		"2024-01-31 22:30:00 CET", "20240131T213000Z", "2024-01-31 21:30:00+00", "45322.8958333333",
	},
	"2024-02-01T00:00:00Z": {"01.02.2024", "2024-02", "Feb 2024"},
}

func TestDateSpellings(t *testing.T) {
	for want, spellings := range dateSpellings {
		for _, text := range spellings {
			if got, err := new(Dates).Parse(text); err != nil || got.Format(time.RFC3339) != want {
				t.Errorf("%q: got %v, %v; want %s", text, got, err, want)
			}
		}
	}
	for _, text := range []string{"", "soon", "2024-02-30", "31/31/2024", "7", "2024-01-31 25:00", "2024-01-31 10:00 XYZ", "1.7E+09"} {
		if got, err := new(Dates).Parse(text); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestDateOrderIsLearnedNeverGuessed(t *testing.T) {
	var dates Dates
	if _, err := dates.Parse("01/02/2024"); !errors.Is(err, ErrAmbiguousDate) {
		t.Fatalf("got %v", err)
	}
	if _, err := dates.Parse("02/13/2024"); err != nil {
		t.Fatal(err)
	}
	if got, err := dates.Parse("01/02/2024"); err != nil || got.Month() != time.January {
		t.Errorf("got %v, %v", got, err)
	}
	if _, err := dates.Parse("13/02/2024"); err == nil {
		t.Error("a date in the other order was accepted")
	}
}

func FuzzDates(f *testing.F) {
	for _, spellings := range dateSpellings {
		for _, text := range spellings {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got, err := new(Dates).Parse(text); err == nil && got.Location() != time.UTC {
			t.Errorf("%q gave %v", text, got)
		}
	})
}
