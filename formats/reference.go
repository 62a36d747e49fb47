package formats

import (
	"cmp"

	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// reference is one entry of a reference manager's library.
type reference struct {
	line        int
	user, added string
	metadata    profile.Metadata
	tags        []string
}

func (ref *reference) add(field string, values ...string) {
	for _, value := range values {
		ref.metadata = withValue(ref.metadata, field, value, "")
	}
}

func (r *Reader) emitReference(ref reference, emit emitter) error {
	item := cmp.Or(publicID(ref.metadata), madeUpID(ref.metadata))
	if item == "" && r.options.NeedItem {
		return emit.one(problem(ref.line, "the entry has no DOI, URL or title to name its item by"))
	}
	return emitTags(tagging.Row{
		Line: ref.line, Metadata: ref.metadata, Secondhand: true,
		Tagging: tagging.Tagging{Item: item, User: ref.user, TaggedAt: r.lenientDate(ref.added)},
	}, ref.tags, emit)
}
