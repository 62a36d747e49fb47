package profile_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/profile"
)

// expect checks the first property of tags, which commas separate.
func expect(t *testing.T, c *profile.Classifier, cases map[profile.Property]string) {
	t.Helper()
	for want, tags := range cases {
		for tag := range strings.SplitSeq(tags, ",") {
			tag = strings.TrimSpace(tag)
			if v := c.Classify(profile.Tag{Label: tag}); v.Properties[0] != want {
				t.Errorf("%q is %v (%s), want %s", tag, v.Properties, v.Reason, want)
			}
		}
	}
}

func TestTheProfilesOwnExamples(t *testing.T) {
	for _, term := range profile.Terms() {
		expect(t, profile.NewClassifier(), map[profile.Property]string{term.Name: strings.Join(term.Examples, ",")})
	}
}

func TestTopicsThatLookLikeCues(t *testing.T) {
	expect(t, profile.NewClassifier(), map[profile.Property]string{
		profile.Subject: `digital libraries, reading-comprehension, best-practices, forensics, formal methods, topology, peer review,
			p53, c++, web 2.0, mysql, notch, tomography, project management, biblioteca digital, Ökonomie, 历史`,
		profile.Action: "reading-now",
		profile.Rate:   "best-of-2009",
	})
}

func TestATagCanHaveTwoProperties(t *testing.T) {
	v := profile.NewClassifier().Classify(profile.Tag{Label: "read-in-2015"})
	if !slices.Equal(v.Properties, []profile.Property{profile.Action, profile.DateTagged}) {
		t.Errorf("got %+v", v)
	}
}
