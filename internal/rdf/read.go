package rdf

import (
	"fmt"
	"strconv"
)

// maxNesting bounds recursion, so that no file can exhaust the stack.
const maxNesting = 200

// SyntaxError says where and why a file cannot be read.
type SyntaxError struct {
	Line   int
	Reason string
}

func (e *SyntaxError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Reason) }

// sink receives what a reader finds, and names the nodes that the file leaves unnamed.
type sink struct {
	emit   func(Triple)
	blanks int
}

func (s *sink) add(subject Term, predicate string, object Term) {
	s.emit(Triple{subject, predicate, object})
}

// Labels from the file and made-up ones get different prefixes, so they never collide.
func namedBlank(label string) Term { return Blank("b" + label) }

func (s *sink) newBlank() Term {
	s.blanks++
	return Blank("g" + strconv.Itoa(s.blanks))
}

// list states an rdf:List of the members and returns its head.
func (s *sink) list(members []Term) Term {
	head := IRI(NS + "nil")
	for i := len(members) - 1; i >= 0; i-- {
		cell := s.newBlank()
		s.add(cell, NS+"first", members[i])
		s.add(cell, NS+"rest", head)
		head = cell
	}
	return head
}
