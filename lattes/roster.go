package lattes

import (
	"embed"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/internal/wordlist"
	"github.com/tagloom/tagloom/lattes/internal/cnpq"
	"github.com/tagloom/tagloom/lattes/internal/cv"
	"github.com/tagloom/tagloom/lattes/internal/words"
)

var rosterColumns = []textio.Column{
	{Name: "lattes_id", Aliases: []string{"id_lattes", "lattes", "id_cnpq", "numero_identificador", "id"}},
	{Name: "name", Aliases: []string{"nome", "nome_completo", "full_name"}},
	{Name: "cpf"},
	{Name: "born", Aliases: []string{"birth_date", "date_of_birth", "birth", "data_nascimento", "data_de_nascimento", "nascimento"}},
	{Name: "tie", Aliases: []string{"vinculo", "affiliation", "role"}},
	{Name: "no_fetch", Aliases: []string{"do_not_fetch", "dont_fetch", "skip_fetch", "nao_extrair", "nao_baixar"}},
	{Name: "no_sync", Aliases: []string{"do_not_sync", "dont_sync", "skip_sync", "nao_sincronizar"}},
	{Name: "fetch", Aliases: []string{"extrair", "baixar"}},
	{Name: "sync", Aliases: []string{"sincronizar"}},
}

// Standing is what the roster says of a person.
type Standing struct {
	// Tie is the person's tie to the institution, such as "professor".
	Tie string `json:"tie,omitempty"`
	// NoFetch keeps the person's CV from being downloaded and from being served.
	NoFetch bool `json:"noFetch,omitempty"`
	// NoSync leaves out of DSpace the works that only such people list.
	NoSync bool `json:"noSync,omitempty"`
}

// member is a row of the roster. It is never stored, and no message repeats its cells.
type member struct {
	// place names the row in messages.
	place    string
	id       string
	identity cnpq.Identity
	Standing
}

// readRoster returns the sound rows, and tells of the others.
func readRoster(in Input, skip func(error)) ([]member, error) {
	table, err := in.table(rosterColumns)
	if err != nil {
		return nil, fault.New(fault.Malformed, "%s", cv.Mask(err.Error()))
	}
	if table.Index("lattes_id") < 0 && table.Index("cpf") < 0 && (table.Index("name") < 0 || table.Index("born") < 0) {
		return nil, textio.Errorf(in.Name, 0, "a roster needs a header with the column lattes_id, or cpf, or name and born")
	}
	var members []member
	for row, err := range table.Rows() {
		if err != nil {
			return nil, fault.New(fault.Malformed, "%s", cv.Mask(err.Error()))
		}
		m, err := memberOf(func(column string) string { return row.Get(table.Index(column)) })
		if row.Problem != "" {
			err = errors.New(cv.Mask(row.Problem))
		}
		if err != nil {
			skip(textio.Errorf(in.Name, row.Line, "%v", err))
			continue
		}
		m.place = fmt.Sprintf("%s: line %d", in.Name, row.Line)
		members = append(members, m)
	}
	return members, nil
}

func memberOf(cell func(column string) string) (m member, err error) {
	m.Tie, m.identity.Name = cv.Mask(words.Clean(cell("tie"))), cv.Mask(words.Clean(cell("name")))
	if m.NoFetch, err = optsOut(cell, "fetch"); err != nil {
		return m, err
	}
	if m.NoSync, err = optsOut(cell, "sync"); err != nil {
		return m, err
	}
	switch id, cpf := cell("lattes_id"), strings.NewReplacer(".", "", "-", "", " ", "").Replace(cell("cpf")); {
	case id != "":
		if m.id = cv.FindID(padded(id, 12, 16)); m.id == "" {
			return m, errors.New("the Lattes id must have 16 digits; in a spreadsheet, format its column as text")
		}
	case cpf != "":
		if m.identity.CPF = padded(cpf, 8, 11); len(m.identity.CPF) != 11 || !isDigits(cpf) {
			return m, errors.New("the CPF must have 11 digits")
		}
	case m.identity.Name == "" || cell("born") == "":
		return m, errors.New("the row needs a Lattes id, a CPF, or a name and a birth date")
	default:
		m.identity.Born, err = birthDate(cell("born"))
	}
	return m, err
}

func isDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }

// padded puts back the leading zeros that a spreadsheet dropped.
func padded(text string, least, length int) string {
	if isDigits(text) && len(text) >= least && len(text) < length {
		return strings.Repeat("0", length-len(text)) + text
	}
	return text
}

func birthDate(text string) (string, error) {
	born, err := time.Parse("02012006", text)
	if err != nil && !isDigits(text) {
		born, err = (&textio.Dates{Order: textio.DayFirst}).Parse(text)
	}
	if err != nil {
		return "", errors.New("the birth date must be written day/month/year")
	}
	return born.Format("02/01/2006"), nil
}

// optsOut reads the columns "no_X" and "X". It never guesses at a value, since a person may have
// asked to be left out.
func optsOut(cell func(column string) string, action string) (out bool, err error) {
	for _, column := range []string{"no_" + action, action} {
		switch textio.HeaderKey(cell(column)) {
		case "":
		case "yes", "y", "true", "1", "x", "sim", "s", "verdadeiro":
			out = out || column != action
		case "no", "n", "false", "0", "nao", "falso":
			out = out || column == action
		default:
			return false, fmt.Errorf("the column %s must be yes, no or empty", column)
		}
	}
	return out, nil
}

//go:embed data/ties.txt
var data embed.FS

var tieStrengths = sync.OnceValue(func() map[string]int {
	strengths := map[string]int{}
	for word, values := range wordlist.Pairs(data, "data/ties.txt") {
		strengths[word], _ = strconv.Atoi(values[0])
	}
	return strengths
})

// strength orders people for the election of a main record. data/ties.txt explains it.
func (s Standing) strength() int {
	var found []int
	for _, word := range words.Split(s.Tie) {
		if strength, ok := tieStrengths()[word]; ok {
			found = append(found, strength)
		}
	}
	switch {
	case s.NoSync:
		return 0
	case len(found) > 0:
		return slices.Min(found)
	case s.Tie != "":
		return 3
	}
	return 1
}

// with joins two rows for one person: the stronger tie holds, and either row's flags.
func (s Standing) with(other Standing) Standing {
	if (Standing{Tie: other.Tie}).strength() > (Standing{Tie: s.Tie}).strength() {
		s.Tie = other.Tie
	}
	s.NoFetch, s.NoSync = s.NoFetch || other.NoFetch, s.NoSync || other.NoSync
	return s
}
