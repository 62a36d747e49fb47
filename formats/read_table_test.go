package formats_test

import (
	"testing"

	"github.com/tagloom/tagloom/formats"
)

func TestTables(t *testing.T) {
	checkReads(t, []readCase{
		{name: "other column names", text: "userId,movieId,tag,timestamp\n2,60756,funny,1445714994\n", want: "2 60756 #funny by 2 on 2015-10-24"},
		{name: "a tag column is never split", text: "item;Tag\na;Silva, J.\n", want: "2 a #Silva, J."},
		{name: "a list column is", text: "url,Tags,title\na,\"x, y\",T\nb,,U\n", want: "2 a #x title=T\n2 a #y\n3 b title=U"},
		{name: "a named separator", text: "item,tags\na,x y\n", options: formats.Options{TagSeparator: "space"}, want: "2 a #x\n2 a #y"},
		{name: "bad rows keep the rest", text: "item,tag,date\n,x,\na,,\na,x,2024-02-30\na,y,\n",
			want: "2 ! the row names no item\n3 ! the row has no tag\n4 ! the date \"2024-02-30\" is not in the calendar\n5 a #y"},
		{name: "a later date settles the order", text: "item,tag,date\na,x,01/02/2024\nb,y,\nc,z,13/02/2024\n",
			want: "2 a #x on 2024-02-01\n3 b #y\n4 c #z on 2024-02-13"},
		{name: "no date settles it", text: "item,tag,date\na,x,01/02/2024\n",
			want: `error: line 2: the date "01/02/2024" could be day/month or month/day, and no other date settles it; say which with --date-order dmy or --date-order mdy`},
		{name: "the user settles it", text: "item,tag,date\na,x,01/02/2024\n", options: formats.Options{DateOrder: "mdy"}, want: "2 a #x on 2024-01-02"},
		{name: "items", text: "id,Title,Authors\n7,Emma,Austen\n", options: formats.Options{ItemsOnly: true}, want: "2 7 title=Emma"},
	})
}

func TestRealTagFiles(t *testing.T) {
	for name, items := range map[string]bool{"movielens-small.csv": false, "goodbooks-items.csv": true, "citeulike-a-items.csv": true} {
		got := read(sharedFile(t, "tags/"+name), formats.Options{NeedItem: true, ItemsOnly: items})
		if got.err != nil || len(got.rows) < 500 || len(got.notes) > 0 {
			t.Fatalf("%s: %d rows, notes %q, error %v", name, len(got.rows), got.notes, got.err)
		}
		for _, row := range got.rows {
			if row.Problem != "" || items == (row.Metadata.First("dc:title") == "") {
				t.Fatalf("%s: %+v", name, row)
			}
		}
	}
}
