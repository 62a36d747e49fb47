package dctap

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/tagloom/tagloom/internal/textio"
)

// maxStatements keeps validation cheap. The largest published profiles have a few hundred.
const maxStatements = 2000

var columns = []textio.Column{
	{Name: "propertyID", Required: true},
	{Name: "shapeID"}, {Name: "shapeLabel"}, {Name: "propertyLabel"}, {Name: "mandatory"}, {Name: "repeatable"},
	{Name: "valueNodeType"}, {Name: "valueDataType", Aliases: []string{"valueType"}}, {Name: "valueShape"},
	{Name: "valueConstraint"}, {Name: "valueConstraintType"}, {Name: "note"}, {Name: "severity"},
	{Name: "mapFrom", Aliases: []string{"mapping"}},
}

type loader struct {
	Profile
	table *textio.Table
	// current is the shape that a row without a shapeID belongs to, or -1.
	current int
}

// Load reads a DCTAP table, which messages call name. A rule that cannot be used becomes a
// warning; only a table without any rule is an error.
func Load(r io.Reader, name string) (*Profile, error) {
	table, err := textio.NewTable(r, textio.TableOptions{Name: name, Columns: columns})
	if err != nil {
		return nil, err
	}
	l := loader{table: table, current: -1}
	l.checkHeader()
	rows := 0
	for record, err := range table.Rows() {
		if err != nil {
			return nil, err
		}
		if rows++; rows > maxStatements {
			return nil, textio.Errorf(name, record.Line, "a profile has at most %d rows", maxStatements)
		}
		l.row(record)
	}
	l.Shapes = slices.DeleteFunc(l.Shapes, func(s Shape) bool { return len(s.Statements) == 0 })
	if len(l.Shapes) == 0 {
		return nil, textio.Errorf(name, table.HeaderLine, "no row under the header has a propertyID")
	}
	l.checkReferences()
	if note := table.Note(); note != "" {
		l.Warnings = append(l.Warnings, note)
	}
	return &l.Profile, nil
}

func (l *loader) warn(line int, format string, args ...any) {
	l.Warnings = append(l.Warnings, fmt.Sprintf("line %d: ", line)+fmt.Sprintf(format, args...))
}

func (l *loader) checkHeader() {
	var unused []string
	for at, header := range l.table.Header {
		if header != "" && !slices.ContainsFunc(columns, func(c textio.Column) bool { return l.table.Index(c.Name) == at }) {
			unused = append(unused, header)
		}
	}
	if len(unused) > 0 {
		l.warn(l.table.HeaderLine, "these columns are repeated or not DCTAP's, and were not read: %.300s", strings.Join(unused, ", "))
	}
}

func (l *loader) row(record textio.Record) {
	if record.Problem != "" {
		l.warn(record.Line, "%s; the row was left out", record.Problem)
		return
	}
	cell := func(column string) string { return norm.NFC.String(record.Get(l.table.Index(column))) }
	l.enterShape(cell("shapeID"), cell("shapeLabel"))
	if cell("propertyID") == "" {
		if cell("shapeID")+cell("shapeLabel") == "" {
			l.warn(record.Line, "the row has no propertyID, and was left out")
		}
		return
	}
	s := Statement{
		line: record.Line, Property: strings.Trim(cell("propertyID"), "<>"), Label: cell("propertyLabel"), Note: cell("note"),
		Mandatory:  l.boolean(record.Line, "mandatory", cell("mandatory"), false),
		Repeatable: l.boolean(record.Line, "repeatable", cell("repeatable"), true),
		Shapes:     words(cell("valueShape")), From: words(cell("mapFrom")),
		Advisory: slices.Contains([]string{"warning", "info"}, textio.HeaderKey(strings.TrimPrefix(cell("severity"), "sh:"))),
	}
	l.nodeTypes(&s, cell("valueNodeType"))
	l.dataTypes(&s, cell("valueDataType"))
	if err := s.constrain(cell("valueConstraintType"), cell("valueConstraint")); err != nil {
		l.warn(record.Line, "%s: %v; the constraint is not checked", s.Property, err)
	}
	shape := &l.Shapes[l.current]
	shape.Statements = append(shape.Statements, s)
}

func (l *loader) enterShape(id, label string) {
	if l.table.Index("shapeID") < 0 {
		id = label
	}
	if id == "" && l.current >= 0 {
		return
	}
	id = cmp.Or(id, "default")
	if l.current = slices.IndexFunc(l.Shapes, func(s Shape) bool { return shapeKey(s.ID) == shapeKey(id) }); l.current < 0 {
		l.current, l.Shapes = len(l.Shapes), append(l.Shapes, Shape{ID: id})
	}
	l.Shapes[l.current].Label = cmp.Or(l.Shapes[l.current].Label, label)
}

// shapeKey drops case, and the marks with which people dress an id as an IRI.
func shapeKey(id string) string { return strings.ToLower(strings.Trim(id, "<>#:@")) }

func (l *loader) boolean(line int, column, cell string, unsaid bool) bool {
	switch textio.HeaderKey(cell) {
	case "true", "1", "yes", "y", "verdadeiro", "sim":
		return true
	case "false", "0", "no", "n", "falso", "nao":
		return false
	case "":
	default:
		l.warn(line, "%s is %.40q, not TRUE or FALSE; it was read as %t", column, cell, unsaid)
	}
	return unsaid
}

var nodeTypeNames = map[string][]NodeType{
	"literal": {Literal}, "iri": {IRI}, "uri": {IRI}, "bnode": {Blank}, "nonliteral": {IRI, Blank},
}

func (l *loader) nodeTypes(s *Statement, cell string) {
	for _, name := range words(cell) {
		types, ok := nodeTypeNames[textio.HeaderKey(name)]
		if !ok {
			l.warn(s.line, "%s: the valueNodeType %.40q is not IRI, literal or bnode, and is not checked", s.Property, name)
		}
		s.NodeTypes = append(s.NodeTypes, types...)
	}
}

func (l *loader) dataTypes(s *Statement, cell string) {
	s.DataTypes = words(cell)
	if cell != "" && len(s.NodeTypes) > 0 && !s.allows(Literal) {
		l.warn(s.line, "%s: only a literal has a valueDataType, so %.40q is not checked", s.Property, cell)
		s.DataTypes = nil
	}
	for _, name := range s.DataTypes {
		if dataTypeCheck(name) == nil {
			l.warn(s.line, "%s: the valueDataType %.40q is not known, and is not checked", s.Property, name)
			s.DataTypes = nil
		}
	}
}

func (l *loader) checkReferences() {
	for _, shape := range l.Shapes {
		for i := range shape.Statements {
			s := &shape.Statements[i]
			s.Shapes = slices.DeleteFunc(s.Shapes, func(id string) bool {
				missing := l.Shape(id) == nil
				if missing {
					l.warn(s.line, "%s: no shape is called %.40q, so the valueShape is not checked", s.Property, id)
				}
				return missing
			})
		}
	}
}

// words splits a cell that lists names.
func words(cell string) []string {
	return strings.FieldsFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;|", r) })
}
