package journal

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/simpledc"
	"github.com/tagloom/tagloom/profile"
)

// namespace is the IRI that the prefix "io:" stands for.
const namespace = "http://www.dsi.uminho.pt/io/schemas/io-schema#"

const (
	genreField     = "io:documentGenre"
	stateField     = "io:documentState"
	approvalField  = "io:approval"
	reviewsField   = "io:reviews"
	reviewedField  = "io:isReviewedIn"
	subjectField   = "dc:subject"
	confirmedField = "dcterms:subject"
	issuedField    = "dcterms:issued"
	sectionField   = "dcterms:isPartOf"
	partsField     = "dcterms:hasPart"
)

// State is where a document stands in the journal's work.
type State string

// The states, in the order of the work.
const (
	Submitted    State = "Submitted"
	UnderReview  State = "UnderReview"
	ToBeModified State = "ToBeModified"
	Accepted     State = "Accepted"
	Published    State = "Published"
	Archived     State = "Archived"
)

var states = []State{Submitted, UnderReview, ToBeModified, Accepted, Published, Archived}

var moves = map[State][]State{
	Submitted:    {UnderReview},
	UnderReview:  {ToBeModified, Accepted},
	ToBeModified: {Submitted, UnderReview},
	Accepted:     {Published},
	Published:    {Archived},
	Archived:     {Published},
}

// genre is a kind of document, and the name of its shape in the profile.
type genre string

const (
	article          genre = "ScientificArticle"
	section          genre = "Section"
	review           genre = "Revision"
	anonymousComment genre = "AnonymousComment"
	reviewComment    genre = "RevisionComment"
)

var genres = []genre{article, section, "BriefNews", "WebPage", "Editorial", review, "Comment", anonymousComment, reviewComment}

// legalMoves lets any document but an article be accepted without review.
func legalMoves(g genre, from State) []State {
	if from == Submitted && g != article {
		return []State{UnderReview, Accepted}
	}
	return slices.Clone(moves[from])
}

// firstState is that of a new document which names none. A section holds nothing to review.
func firstState(g genre) State {
	if g == section {
		return Published
	}
	return Submitted
}

func genreOf(m profile.Metadata) genre { return term(m[genreField], genres) }
func stateOf(m profile.Metadata) State { return term(m[stateField], states) }

// confidential reports whether a document is for editors only: it is unpublished, or part of a review.
func confidential(m profile.Metadata) bool {
	g, state := genreOf(m), stateOf(m)
	if g == "" {
		return len(m[reviewsField]) > 0 || (state != "" && state != Published && state != Archived)
	}
	return g == review || g == reviewComment || (state != Published && state != Archived)
}

var unspaced = strings.NewReplacer(" ", "", "-", "", "_", "")

// term reads a word of the io: vocabulary from its name, its prefixed name or its IRI, in any case
// and spacing. A word that is not known is returned as it stands.
func term[T ~string](values []profile.Value, known []T) T {
	if len(values) == 0 {
		return ""
	}
	text := values[0].URI
	if literals := simpledc.Literals(values[:1]); !strings.HasPrefix(text, namespace) && len(literals) > 0 {
		text = literals[0].Value
	}
	name := strings.TrimPrefix(strings.TrimPrefix(strings.TrimSpace(text), namespace), "io:")
	name = unspaced.Replace(name)
	for _, word := range known {
		if strings.EqualFold(name, string(word)) {
			return word
		}
	}
	return T(cmp.Or(text, "?"))
}

func literal[T ~string](text T) []profile.Value { return []profile.Value{{Value: string(text)}} }

func join[T ~string](words []T) string {
	texts := make([]string, len(words))
	for i, word := range words {
		texts[i] = string(word)
	}
	return strings.Join(texts, ", ")
}
