package textio

import (
	"regexp"
	"slices"
	"strings"
	"time"
)

// monthNames are English, Portuguese, Spanish, French and German, folded by HeaderKey.
var monthNames = [12]string{
	"january janeiro enero janvier januar", "february fevereiro febrero fevrier februar",
	"march marco marzo mars marz", "april abril avril", "may maio mayo mai", "june junho junio juin juni",
	"july julho julio juillet juli", "august agosto aout", "september setembro septiembre septembre",
	"october outubro octubre octobre oktober", "november novembro noviembre novembre",
	"december dezembro diciembre decembre dezember",
}

var (
	dateWord  = regexp.MustCompile(`\pL+|\d+`)
	dateNoise = strings.Fields("st nd rd th of de at mon monday tue tues tuesday wed wednesday thu thur thurs thursday fri friday sat saturday sun sunday")
	clockTime = regexp.MustCompile(`(?i)(?:T|,? +|^)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?[\s\x{a0}\x{202f}]*(?:([ap])\.?m\b\.?)? *(Z|[A-Z]{3,4}\b)? *(?:([+-])(\d\d):?(\d\d)?)?(?: UTC| \(.*\))?`)
	// zoneHours leaves out abbreviations with several meanings, such as CST, BST and IST.
	zoneHours = map[string]int{
		"": 0, "Z": 0, "UTC": 0, "GMT": 0, "WET": 0, "WEST": 1, "CET": 1, "CEST": 2, "BRT": -3, "JST": 9,
		"EST": -5, "EDT": -4, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7,
	}
)

// cutClock takes the time of day out of text, and returns it as the time since midnight UTC.
func cutClock(text string) (rest string, clock time.Duration, ok bool) {
	m := clockTime.FindStringSubmatch(text)
	if m == nil {
		return text, 0, true
	}
	hour, minute, second := number(m[1]), number(m[2]), number(m[3])
	zone, known := zoneHours[strings.ToUpper(m[6])]
	if !known || hour > 23 || minute > 59 || second > 60 || m[5] != "" && hour > 12 {
		return "", 0, false
	}
	if m[5] != "" {
		if hour %= 12; strings.EqualFold(m[5], "p") {
			hour += 12
		}
	}
	offset := number(m[7]+m[8])*60 + number(m[7]+m[9])
	clock = time.Duration((hour-zone)*60+minute-offset)*time.Minute + time.Duration(second)*time.Second +
		time.Duration(number((m[4] + "000000000")[:9]))
	return strings.TrimSpace(strings.Replace(text, m[0], " ", 1)), clock, true
}

// namedDay reads a date whose month is a word: "31 Jan 2024", "January 31st, 2024", "31-jan-24".
func namedDay(text string) (time.Time, error) {
	var numbers []string
	month := 0
	for _, word := range dateWord.FindAllString(text, -1) {
		switch word = HeaderKey(word); {
		case word != "" && word[0] <= '9':
			numbers = append(numbers, word)
		case slices.Contains(dateNoise, word):
		case month != 0 || monthOf(word) == 0:
			return time.Time{}, errNoDate
		default:
			month = monthOf(word)
		}
	}
	switch {
	case month == 0:
	case len(numbers) == 1 && len(numbers[0]) == 4:
		return calendarDay(number(numbers[0]), month, 1)
	case len(numbers) == 2 && len(numbers[0]) == 4:
		return calendarDay(number(numbers[0]), month, number(numbers[1]))
	case len(numbers) == 2:
		return calendarDay(fullYear(numbers[1]), month, number(numbers[0]))
	}
	return time.Time{}, errNoDate
}

// monthOf returns the month whose name starts with word, or 0 if none or several do.
func monthOf(word string) int {
	month := 0
	for i, names := range monthNames {
		if len(word) >= 3 && strings.Contains(" "+names, " "+word) {
			if month != 0 {
				return 0
			}
			month = i + 1
		}
	}
	return month
}
