package profile_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/profile"
)

func lessonsOf(property profile.Property, labels string) (lessons []profile.Lesson) {
	for _, tag := range tagsOf(labels) {
		lessons = append(lessons, profile.Lesson{Tag: tag, Properties: []profile.Property{property}})
	}
	return lessons
}

func TestCourseCodesFollowAFewDecisions(t *testing.T) {
	c := profile.NewClassifier()
	expect(t, c, map[profile.Property]string{profile.Subject: "kin310, vet455"})
	c = c.Taught(lessonsOf(profile.Utility, "agr210, zoo330, tox415"))
	expect(t, c, map[profile.Property]string{profile.Utility: "kin310, VET-455, agr7", profile.Subject: "p53, hsp70, agriculture"})
	if v := c.Classify(profile.Tag{Label: "kin310"}); !strings.Contains(v.Reason, "“agr210” and 2 more") {
		t.Errorf("the reason does not name the decisions: %s", v.Reason)
	}
	inTitles := profile.Tag{Label: "mir155", Usage: profile.Usage{Uses: 4, InTitle: 3}}
	if v := c.Classify(inTitles); v.Properties[0] != profile.Subject {
		t.Errorf("a term from the titles followed the course codes: %+v", v)
	}
	expect(t, c.Taught(nil), map[profile.Property]string{profile.Subject: "kin310"})
}

func TestWhatLessonsDoNotTeach(t *testing.T) {
	for name, c := range map[string]struct {
		lessons []profile.Lesson
		topic   string
	}{
		"one code is no pattern":             {lessonsOf(profile.Utility, "agr210"), "kin310"},
		"curators disagree":                  {slices.Concat(lessonsOf(profile.Utility, "agr210, zoo330"), lessonsOf(profile.Subject, "mir155, snp309")), "kin310"},
		"a cue explains the decision":        {lessonsOf(profile.Action, "robots to read, robots to print, robots to buy"), "robots"},
		"one everyday word is a coincidence": {lessonsOf(profile.Utility, "water day"), "water quality"},
	} {
		t.Run(name, func(t *testing.T) {
			expect(t, profile.NewClassifier().Taught(c.lessons), map[profile.Property]string{profile.Subject: c.topic})
		})
	}
}

func TestADecisionHoldsForItsOwnTag(t *testing.T) {
	c := profile.NewClassifier().Taught(slices.Concat(lessonsOf(profile.Rate, "c"), lessonsOf(profile.Note, "***"), lessonsOf(profile.Subject, "to read")))
	expect(t, c, map[profile.Property]string{profile.Rate: "C, *****", profile.Note: "***", profile.Subject: "c++, To-Read"})
}

func TestTheOrderOfLessonsDoesNotMatter(t *testing.T) {
	lessons := slices.Concat(lessonsOf(profile.Utility, "agr210, zoo330, tox415, zorblat 1"), lessonsOf(profile.Category, "box101, zorblat 2"))
	forward := profile.NewClassifier().Taught(lessons)
	slices.Reverse(lessons)
	backward := profile.NewClassifier().Taught(lessons)
	for _, tag := range tagsOf("kin310, zorblat 3, zorblat, box7") {
		if a, b := forward.Classify(tag), backward.Classify(tag); !reflect.DeepEqual(a, b) {
			t.Errorf("%s: %+v, but %+v", tag.Label, a, b)
		}
	}
}

func TestEachTraitTeaches(t *testing.T) {
	for decided, follower := range map[string]string{
		"agr210":                                 "agr7",
		"zorblat-a, zorblat-notes":               "zorblat-figures",
		"monday-heap, desk-heap":                 "spare-heap",
		"orion-draft, orion-figures, orion-data": "orion-maps",
	} {
		lessons := lessonsOf(profile.Utility, decided)
		expect(t, profile.NewClassifier().Taught(lessons[1:]), map[profile.Property]string{profile.Subject: follower})
		expect(t, profile.NewClassifier().Taught(lessons), map[profile.Property]string{profile.Utility: follower})
	}
}
