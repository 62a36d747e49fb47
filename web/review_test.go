package web

import (
	"fmt"
	"slices"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

const (
	currentRow = "#queue [aria-current] bdi"
	allSaved   = `#review[data-unsaved="0"]`
)

// tagUnclassified adds tags that no classifier can place.
func (s *testSite) tagUnclassified(count int) {
	var tags []string
	for i := range count {
		tags = append(tags, fmt.Sprintf("file-import-08-%02d-%02d", 1+i/28, 1+i%28))
	}
	s.tag("a", "reader-1", tags...)
}

func (s *testSite) waiting(queue tagging.Queue) int {
	s.t.Helper()
	count, err := s.Core.Waiting(s.t.Context(), tagging.Operator(), queue)
	check(s.t, err)
	return count
}

func TestClassifyByKeyboard(t *testing.T) {
	site := newTestSite(t)
	site.tagUnclassified(reviewPageSize + 10)
	site.tag("b", "reader-1", "roberto", "Roberto")
	tab := site.browser("/admin/review")
	press := func(keys string) string {
		tag := tab.Text(currentRow)
		tab.Press(keys)
		return tag
	}
	expect := func(tag string, want ...profile.Property) {
		t.Helper()
		tab.Wait(allSaved)
		if got := site.keyTag(tag); !slices.Equal(got.Properties, want) || (got.Confidence == 1) == (want[0] == profile.Unclassified) {
			t.Errorf("%s is %v with confidence %v, want %v", tag, got.Properties, got.Confidence, want)
		}
	}

	tab.WaitText(".suggestion", "Suggestion: Share")
	expect(press(kb.Enter), profile.Share)
	expect(press("u"), profile.Utility)
	skipped := press("j")
	expect(press("Ad"), profile.Action, profile.DateTagged)
	expect(skipped, profile.Unclassified)
	before := site.waiting(tagging.UnclassifiedQueue)
	expect(press(kb.Enter), profile.Unclassified)
	if site.waiting(tagging.UnclassifiedQueue) >= before {
		t.Error("accepting “no property” left the tag on the queue")
	}

	mistaken := press("rz")
	expect(mistaken, profile.Unclassified)
	if back := tab.Text(currentRow); back != mistaken {
		t.Errorf("undo went back to %s, want %s", back, mistaken)
	}

	one, two := press("x"), press("x")
	tab.Press("n")
	expect(one, profile.Note)
	expect(two, profile.Note)

	// The rest of the page at once, and then the entries that arrive in its place.
	tab.Click("#all")
	tab.Press("o")
	tab.Wait(currentRow)
	tab.Click("#all")
	tab.Press("o")
	tab.Wait("#finished")
	tab.Wait(allSaved)
	if left := site.waiting(tagging.UnclassifiedQueue); left != 0 {
		t.Errorf("%d key-tags still wait", left)
	}
}

func TestAFailedDecisionComesBack(t *testing.T) {
	site := newTestSite(t)
	site.tagUnclassified(2)
	tab := site.browser("/admin/review")
	_, err := site.Core.RevokeKey(t.Context(), tagging.Operator(), "curator")
	check(t, err)
	tab.Press("s")
	tab.WaitText("#problem", "Your session has ended")
	if settled := tab.Text("#settled"); settled != "0" {
		t.Errorf("%s entries count as done", settled)
	}
}

func TestMergeFromAKeyTagsPageAndUndo(t *testing.T) {
	site := newTestSite(t)
	site.tag("a", "reader-1", "lambda", "functional programming")
	tab := site.browser(keyTagPath(site.keyTag("lambda").ID))
	tab.Type("#into", "funct")
	tab.Click("[role=option]")
	tab.Follow(`[action="/admin/merge"] button`)
	tab.WaitText(".notice", "Merged “lambda” into “functional programming”.")
	if got := site.keyTag("lambda"); got.Label != "functional programming" {
		t.Errorf("lambda is in %q", got.Label)
	}
	tab.Follow(".notice button")
	tab.WaitText("#history", "Undone")
	if got := site.keyTag("lambda"); got.Label != "lambda" {
		t.Errorf("after the undo, lambda is in %q", got.Label)
	}
}

// tagDoubtful makes one proposed group, of three tags with the same words in other orders.
func (s *testSite) tagDoubtful(item string) {
	s.tag(item, "reader-1", "music school library")
	s.tag(item, "reader-2", "music school library")
	s.tag("on teaching", "reader-3", "music library school")
	s.tag("on songs", "reader-4", "school library music")
}

func TestMergeQueueDropsAMember(t *testing.T) {
	site := newTestSite(t)
	site.tagDoubtful("a")
	tab := site.browser("/admin/review/merges")
	members := tab.Texts(".members b")
	if len(members) != 3 || len(tab.Texts(".members .why")) != 2 {
		t.Fatalf("the group is %q, with the evidence %q", members, tab.Texts(".members .why"))
	}
	tab.Press("2m")
	tab.Wait("#finished")
	tab.Wait(allSaved)
	if head := site.keyTag(members[0]).ID; site.keyTag(members[1]).ID == head || site.keyTag(members[2]).ID != head {
		t.Errorf("of %q, the first and the last should be one key-tag", members)
	}
	if left := site.waiting(tagging.MergeQueue); left != 0 {
		t.Errorf("the dropped member is proposed again: %d wait", left)
	}
	tab.Press("z")
	tab.Wait(currentRow)
	tab.Wait(allSaved)
	if site.keyTag(members[2]).ID == site.keyTag(members[0]).ID || site.waiting(tagging.MergeQueue) == 0 {
		t.Error("undo did not bring the group back")
	}
}
