package formats

import (
	"slices"

	"github.com/tagloom/tagloom/internal/textio"
)

var (
	// oneTagNames head a column with one tag a cell. The other names of the tag column may head lists.
	oneTagNames = []string{"tag", "tag name", "tag value", "tag text", "etiqueta", "keyword", "palavra-chave", "term"}
	listNames   = []string{"tags", "keywords", "etiquetas", "palavras-chave", "tag list", "manual tags", "labels", "subjects", "subject"}

	itemNames = []string{
		"item id", "movie id", "book id", "goodreads book id", "artist id", "article id", "document id", "doc id",
		"resource id", "record id", "resource", "document", "recurso", "documento", "handle", "doi",
		"url", "uri", "href", "link", "identifier", "identificador", "isbn",
	}
	userNames = []string{"user id", "user name", "usuário", "utilizador", "tagger", "reader", "owner", "login", "account"}
	timeNames = []string{
		"tagged at", "date tagged", "timestamp", "time added", "date added", "add date", "added", "created at", "created",
		"datetime", "date time", "date", "data",
	}
)

// columns lists what a table may hold. Only the item or the tag can be required.
func (o Options) columns() []textio.Column {
	// A bare "id" names the item in a list of items, but in a list of taggings it may number the rows.
	item := textio.Column{Name: "item", Aliases: slices.Concat(itemNames, []string{"id"}), Required: o.NeedItem || o.ItemsOnly}
	if o.ItemsOnly {
		item.Aliases = append([]string{"item id", "id"}, itemNames[1:]...)
	}
	return []textio.Column{
		{Name: "tag", Aliases: slices.Concat(listNames[:2], oneTagNames[1:], listNames[2:]), Required: !o.ItemsOnly},
		item,
		{Name: "user", Aliases: userNames},
		{Name: "time", Aliases: timeNames},
		{Name: "title"},
	}
}

func isNamed(header string, names ...string) bool {
	key := textio.HeaderKey(header)
	return slices.ContainsFunc(names, func(name string) bool { return textio.HeaderKey(name) == key })
}
