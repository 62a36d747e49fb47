package tagging

import (
	"strconv"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/keytags"
)

// Stored data holds these hashes, so none of them may change.

// itemKey is the same for every spelling of a DOI, a Handle or a web address.
func itemKey(id string) storage.ItemKey { return storage.NewItemKey(id) }

func taggingID(item storage.ItemKey, t storage.Tagging) storage.TaggingID {
	digest := storage.Digest("tagging", t.Source, t.User, t.Tag, strconv.FormatBool(t.Keyword))
	return storage.TaggingID(digest[:len(storage.TaggingID{})]).On(item)
}

func spellingRef(tag string) storage.Ref { return storage.NewRef("spelling", tag) }

// formRef is shared by the spellings that differ only in case, accents, separators or number.
// A key-tag's id is that of its most used form.
func formRef(tag string) storage.Ref { return storage.NewRef("form", keytags.Key(tag)) }
