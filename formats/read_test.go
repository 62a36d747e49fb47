package formats_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"github.com/tagloom/tagloom/formats"
)

// samples are made up. Each puts the tags "café" and "to-read" on one item.
var samples = map[string]string{
	"csv":    "item,tag\nhttp://e.org/a,café\nhttp://e.org/a,to-read\n",
	"pocket": "title,url,time_added,tags,status\nA,http://e.org/a,1600322788,café|to-read,unread\n",
	"netscape": `<!DOCTYPE NETSCAPE-Bookmark-file-1><DL><p>
<DT><A HREF="http://e.org/a" ADD_DATE="1098309600" TAGS="caf&eacute;,to-read">A</A>
<DD>see <a href="http://e.org/b">this</a>
</DL>`,
	"pocket-html":  `<!DOCTYPE html><ul><li><a href="http://e.org/a" time_added="1688628695" tags="café,to-read">A</a></li></ul>`,
	"pinboard":     `[{"href":"http:\/\/e.org\/a","description":"A","extended":"","time":"2011-07-26T17:52:04Z","toread":"no","tags":"café to-read"}]`,
	"pinboard-xml": `<?xml version="1.0"?><posts user="ana"><post href="http://e.org/a" description="A" tag="café to-read"/></posts>`,
	"firefox":      `{"root":"placesRoot","type":"text/x-moz-place-container","children":[{"title":"F","children":[{"tags":"café,to-read","uri":"http://e.org/a"},{"type":"text/x-moz-place-separator"}]}]}`,
	"hypothesis":   `{"total":1,"rows":[{"uri":"http://e.org/a","user":"acct:ana@hypothes.is","tags":["café","to-read"],"target":[{"source":"http://e.org/a"}],"document":{"title":["A"]},"links":{}}]}`,
	"annotations":  `{"type":"Annotation","motivation":["tagging"],"bodyValue":"to-read","body":{"value":"café"},"target":{"source":{"id":"http://e.org/a"}}}`,
	"json":         `{"items":[{"url":"http://e.org/a","tags":[{"name":"café"},"to-read"]}]}`,
	"jsonl":        `{"item":"http://e.org/a","tag":"café"}` + "\n\n" + `{"item":"http://e.org/a","tags":["to-read"]}`,
	"jsonld":       `{"@context":{},"@id":"http://e.org/a","stap:action":"to-read","stap:about":{"@value":"café"}}`,
	"turtle":       "# a record\n@prefix s: <http://odisseia.dsi.uminho.pt/STAP/terms/> .\n<http://e.org/a> s:subjectTag \"café\"; s:action \"to-read\" .\n",
	"rdfxml": `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:s="http://odisseia.dsi.uminho.pt/STAP/terms/">
<rdf:Description rdf:about="http://e.org/a"><s:subjectTag>café</s:subjectTag><s:action>to-read</s:action></rdf:Description></rdf:RDF>`,
	"ris":        "Provider: a library\n\nTY  - JOUR\nTI  - A\nKW  - café\nto-read\nUR  - http://e.org/a\nER  - \n",
	"bibtex":     "% a comment\n@string{t = \"to-\"}\n@Article{k,\n title = {A},\n keywords = {caf{\\'e}, } # t # \"read\",\n url = {http://e.org/a},\n}\n",
	"dspace-csv": "id,collection,dc.identifier.uri,stap.subjectTag[fr],stap.action\n+,1/2,http://e.org/a,café::key::600,to-read\n",
}

func TestFormatIsFoundFromTheContent(t *testing.T) {
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()
	savings := map[string]func(string) string{
		"plain":        func(s string) string { return s },
		"BOM and CRLF": func(s string) string { return "\uFEFF" + strings.ReplaceAll(s, "\n", "\r\n") },
		"UTF-16":       func(s string) string { s, _ = utf16.String(s); return s },
		"Windows-1252": func(s string) string { return strings.ReplaceAll(s, "é", "\xe9") },
		"gzip": func(s string) string {
			var packed bytes.Buffer
			w := gzip.NewWriter(&packed)
			_, _ = io.WriteString(w, s)
			_ = w.Close()
			return packed.String()
		},
	}
	for format, sample := range samples {
		for saving, save := range savings {
			got, tags := read(save(sample), formats.Options{NeedItem: true}), ""
			for _, row := range got.rows {
				if tags += row.Tag; row.Item != "http://e.org/a" {
					tags += "?"
				}
			}
			if got.format != format || got.err != nil || tags != "caféto-read" {
				t.Errorf("%s, %s: read as %s:\n%s", format, saving, got.format, got)
			}
		}
	}
}

func TestBrokenFilesSayWhere(t *testing.T) {
	checkReads(t, []readCase{
		{name: "JSON", text: "[\n{\"url\":\"a\",\"tags\":[\"x\"]},\n{\"url\":\"b\",\n\"tags\" [\n]}]",
			want: "2 a #x\nerror: line 4: the JSON is broken: invalid character '[' after object key"},
		{name: "JSON cut short", text: "[\n{\"url\":\"a\",\"tags\":\"x\"}", want: "2 a #x\nerror: line 2: the file ends too soon; it may have been cut short"},
		{name: "JSON of another kind", text: `[{"name":"a"}, 7]`,
			want: "1 ! the entry names no item: it needs a url, href, uri or item\n1 ! an entry cannot be a JSON number"},
		{name: "JSON Lines", text: "{\"item\":\"a\",\"tag\":\"x\"}\n{\"item\"\n{\"item\":7,\"tag\":850}\n",
			want: "1 a #x\n2 ! the JSON is broken: unexpected end of JSON input\n3 7 #850"},
		{name: "XML", text: "<posts user=\"u\">\n<post href=\"a\" tag=\"x\"/>\n<post href=b>",
			want: "2 a #x by u\nerror: line 3: column 13: the XML is broken: unquoted or missing attribute value in element"},
		{name: "HTML cut short", text: "<DL><DT><A HREF=\"a\" TAGS=\"x\">A</A>\n<DT><A HREF=\"b\" TA",
			want: "1 a #x title=A\nerror: line 2: the file ends too soon; it may have been cut short"},
		{name: "BibTeX", text: "@book{a, title={Open {brace},\n keywords={x}}\n@book{b, doi={10.1000/B\\_1}, keywords={y}}",
			want: "1 ! a brace or quote in this entry is not closed\n3 10.1000/B_1 #y"},
		{name: "RIS", text: "TY  - JOUR\nDO  - 10.1000/a\nKW  - x\nER  -\nTY  - JOUR\nKW  - y",
			want: "1 10.1000/a #x\n5 ! the entry has no closing \"ER -\" line; the file may have been cut short"},
		{name: "JSON in a fence", text: "```json\n[{\"url\":\"a\"}]\n```", want: "error: line 1: the JSON is broken: invalid character '`' looking for beginning of value"},
		{name: "a Chinese code page", text: "item,tag\na,x\nb,\xbc\xcb\xb6\xb9\n", want: "2 a #x\nerror: line 3: the text is neither UTF-8 nor Windows-1252; " +
			"save the file as UTF-8, or name its encoding with --encoding (such as windows-1251, macintosh, cp850 or shift_jis)"},
		{name: "workbook", text: "PK\x03\x04 and no more", want: "error: the workbook is damaged or cut short: zip: not a valid zip file"},
	})
}

func TestAFailedReadIsNoEndOfFile(t *testing.T) {
	for format, sample := range samples {
		src := io.MultiReader(strings.NewReader(sample+strings.Repeat("\n", 200_000)), iotest.ErrReader(errors.New("disk failed")))
		reader, err := formats.NewReader(src, formats.Options{})
		if err == nil {
			for _, err = range reader.Rows() {
			}
		}
		if err == nil || !strings.Contains(err.Error(), "disk failed") {
			t.Errorf("%s: %v", format, err)
		}
	}
}

func TestDialects(t *testing.T) {
	const folders = "<DL><DT><H3>Dev</H3><DL><DT><A HREF=\"a\" ADD_DATE=\"0\">A</A></DL><DT><A HREF=\"place:x\">S</A><DT><A HREF=\"b\">B</A></DL>"
	checkReads(t, []readCase{
		{name: "folders", text: folders, want: "1 a title=A\n1 b title=B"},
		{name: "folders as tags", text: folders, options: formats.Options{FolderTags: true}, want: "1 a #Dev title=A\n1 b title=B"},
		{name: "Firefox's folders", text: samples["firefox"], options: formats.Options{FolderTags: true},
			want: "1 http://e.org/a #café\n1 http://e.org/a #to-read\n1 http://e.org/a #F"},
		{name: "BibSonomy's spaces", text: "@misc{a, url={http://e.org/~a}, keywords={x y\\_1 z}}",
			want: "1 http://e.org/~a #x\n1 http://e.org/~a #y_1\n1 http://e.org/~a #z"},
		{name: "LaTeX", text: `@misc{a, doi="10.1000/a", title="{\"O}ko\-nomie \& educa\c c\~{a}o, na{\"\i}ve \emph{Stra\ss e}"}`,
			want: "1 10.1000/a title=Ökonomie & educação, naïve Straße"},
		{name: "DSpace's subjects", text: "id,dc.identifier.uri[],dc.subject[en]\n0b9f1c1e-0000-4000-8000-000000000001,http://hdl.handle.net/1822/5,a; b\n",
			want: "2 http://hdl.handle.net/1822/5\n2 http://hdl.handle.net/1822/5 #a (keyword)\n2 http://hdl.handle.net/1822/5 #b (keyword)"},
		{name: "our JSON with its keys in another order", text: `{"taggings":[{"user":"u","tag":"x"}],"stap":{"tag":[{"value":"x"}]},"metadata":{},"item":"a"}`, want: "1 a #x by u"},
		{name: "a declared encoding", text: `<?xml version="1.0" encoding="windows-1251"?>` + strings.Replace(samples["rdfxml"], "café", "\xea\xed\xe8\xe3\xe0", 1),
			want: "0 http://e.org/a #книга\n0 http://e.org/a #to-read"},
		{name: "a tag that looks like BibTeX", text: "tag,item\n@home,a\n", want: "2 a #@home"},
	})
}

func TestRealBookmarkFiles(t *testing.T) {
	// The counts are of taggings. BibTeX's depends on how its keywords are split; the others are plain to count.
	for name, want := range map[string]struct {
		format string
		tags   int
	}{
		"delicious-2021.json": {"json", 8}, "firefox-bookmarks.json": {"firefox", 2}, "hypothesis.json": {"hypothesis", 2},
		"pinboard-posts.xml": {"pinboard-xml", 4}, "pocket-ril_export.html": {"pocket-html", 4}, "pocket.csv": {"pocket", 0},
		"bibtex/bibsonomy-dice.bib":        {"bibtex", 6522},
		"dspace-csv/ilri-quality-test.csv": {"dspace-csv", 4}, "dspace-csv/metadataUpload.csv": {"dspace-csv", 19},
		"netscape/chromium_nested.htm": {"netscape", 0}, "netscape/delicious.htm": {"netscape", 18}, "netscape/firefox_nested.htm": {"netscape", 101},
		"netscape/google_bookmarks_nested.htm": {"netscape", 0}, "netscape/netscape_multiline.htm": {"netscape", 3},
		"netscape/shaarli.htm": {"netscape", 25}, "netscape/shaarli_with_whitespace_tags.htm": {"netscape", 3},
		"ris/mendeley.ris": {"ris", 109}, "ris/zotero.ris": {"ris", 109},
		"w3c/anno12.json": {"annotations", 4}, "w3c/anno18.json": {"annotations", 1}, "w3c/anno21.json": {"annotations", 1},
		"w3c/anno41.json": {"annotations", 1}, "w3c/collection1.json": {"annotations", 7},
	} {
		got, tags := read(sharedFile(t, "bookmarks/"+name), formats.Options{NeedItem: true}), 0
		for _, row := range got.rows {
			if row.Problem != "" {
				t.Errorf("%s: line %d: %s", name, row.Line, row.Problem)
			} else if row.Tag != "" {
				tags++
			}
		}
		if got.err != nil || got.format != want.format || tags != want.tags {
			t.Errorf("%s: %s with %d tags, %v; want %v", name, got.format, tags, got.err, want)
		}
	}
}

func FuzzReader(f *testing.F) {
	for _, sample := range samples {
		f.Add(sample)
	}
	f.Add(write(f, "xlsx", entry("a", "u", "tag", "x")))
	f.Fuzz(checkAnyFile)
}

// checkAnyFile holds for all input: reading ends, and a row is a problem or names its item.
func checkAnyFile(t *testing.T, text string) {
	for _, row := range read(text, formats.Options{NeedItem: true, FolderTags: true}).rows {
		if row.Problem == "" && row.Item == "" {
			t.Errorf("%q gave %+v", text, row)
		}
	}
}

func TestDamagedSamples(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, format := range slices.Sorted(maps.Keys(samples)) {
		for range 60 {
			text := samples[format]
			from, to := random.IntN(len(text)), random.IntN(len(text))
			checkAnyFile(t, text[:from]+text[to:])
		}
	}
}
