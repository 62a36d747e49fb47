package dictionary

import (
	"encoding/csv"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/keytags"
)

// readPairs reads lines of a term and its English. The languages come from a
// header such as "pt<tab>en", or from a name such as bees.pt.tsv.
func readPairs(r io.Reader, name string) (keytags.Dictionary, error) {
	text, err := io.ReadAll(textio.NewText(r, name, ""))
	if err != nil {
		return keytags.Dictionary{}, err
	}
	b := newBuilder(name)
	b.Language = languageCode(strings.TrimPrefix(filepath.Ext(strings.TrimSuffix(name, filepath.Ext(name))), "."))
	delimiter, number := findDelimiter(string(text)), 0
	for line := range strings.Lines(string(text)) {
		number++
		cells, err := splitCells(line, delimiter)
		switch {
		case strings.HasPrefix(line, "#") || strings.HasPrefix(line, "sep="):
		case err != nil:
			return b.Dictionary, textio.Errorf(name, number, "a quotation mark is out of place")
		case len(cells) == 0, len(cells) == 1 && len(b.Terms) == 0: // a blank line, or a title
		case len(cells) == 1:
			return b.Dictionary, textio.Errorf(name, number, "%q has no translation; write a term, a tab and its English", cells[0])
		case len(b.Terms) == 0 && isHeader(cells):
			if left, right := languageCode(cells[0]), languageCode(cells[1]); left != "" || right != "en" {
				if err := b.setLanguages(left, right); err != nil {
					return b.Dictionary, err
				}
			}
		default:
			b.add(terms(cells[0]), terms(cells[1]))
		}
	}
	return b.finish()
}

func isHeader(cells []string) bool {
	left, right := languageCode(cells[0]), languageCode(cells[1])
	return left != "" && right != "" && left != right || left == "en" && right == "" || left == "" && right == "en"
}

// findDelimiter prefers a tab, then whichever other is on more lines.
func findDelimiter(text string) rune {
	if strings.Contains(text, "\t") {
		return '\t'
	}
	best, most := '\t', 0
	for _, delimiter := range ";|," {
		lines := 0
		for line := range strings.Lines(text) {
			if strings.ContainsRune(line, delimiter) {
				lines++
			}
		}
		if lines > most {
			best, most = delimiter, lines
		}
	}
	return best
}

// splitCells returns the cells of a line that are not empty.
func splitCells(line string, delimiter rune) ([]string, error) {
	reader := csv.NewReader(strings.NewReader(line))
	reader.Comma, reader.TrimLeadingSpace = delimiter, delimiter != '\t'
	reader.LazyQuotes = strings.Count(line, `"`)%2 == 0
	cells, err := reader.Read()
	if errors.Is(err, io.EOF) {
		return nil, nil
	}
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	return slices.DeleteFunc(cells, func(cell string) bool { return cell == "" }), err
}
