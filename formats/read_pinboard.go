package formats

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"

	"github.com/tagloom/tagloom/internal/textio"
)

// openPinboardXML reads the posts of Pinboard's API, which is also Delicious's.
func (r *Reader) openPinboardXML(src io.Reader) error {
	decoder := textio.NewXMLDecoder(src)
	r.parse = func(emit emitter) error {
		for user := ""; ; {
			line, _ := decoder.InputPos()
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return textio.XMLError(r.options.Name, decoder, err)
			}
			start, _ := token.(xml.StartElement)
			a := map[string]string{}
			for _, attr := range start.Attr {
				a[attr.Name.Local] = attr.Value
			}
			switch start.Name.Local {
			case "posts":
				user = a["user"]
			case "post":
				if err := r.emitBookmark(bookmark{
					line: line, url: a["href"], title: a["description"], user: user, added: a["time"],
					tags:    splitTags(cmp.Or(a["tag"], a["tags"]), r.options.separator(bySpace)),
					private: a["shared"] == "no" || a["private"] == "yes",
				}, emit); err != nil {
					return err
				}
			}
		}
	}
	return nil
}
