package dspace

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/dspacerest"
	"github.com/tagloom/tagloom/internal/dspacetest"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

var admin = tagging.Operator()

type rig struct {
	*dspacetest.Server
	t       *testing.T
	core    *tagging.Service
	options Options
	item    dspacerest.Item
}

// newRig has one DSpace item, whose own subject is "Atlases".
func newRig(t *testing.T) *rig {
	r := &rig{Server: dspacetest.New(t), t: t, core: testkit.Service(t)}
	r.options = Options{URL: r.URL, User: dspacetest.User, Password: dspacetest.Password}
	r.item = r.AddItem(dspacerest.Metadata{"dc.title": {dspacerest.Text("A paper", "")}, "dc.subject": {dspacerest.Authority("Atlases", "a1")}})
	return r
}

func (r *rig) tag(item, users string, tags ...string) (taggings []tagging.Classified) {
	r.t.Helper()
	for user := range strings.FieldsSeq(users) {
		var err error
		if taggings, _, err = r.core.Tag(r.t.Context(), admin, tagging.Post{Item: item, User: user, Tags: tags}); err != nil {
			r.t.Fatal(err)
		}
	}
	return taggings
}

func (r *rig) decide(p tagging.Proposal) {
	r.t.Helper()
	if _, err := r.core.Decide(r.t.Context(), admin, p); err != nil {
		r.t.Fatal(err)
	}
}

// sync also checks that a second run writes nothing.
func (r *rig) sync() Report {
	r.t.Helper()
	report, err := Sync(r.t.Context(), r.core, r.options)
	if err != nil {
		r.t.Fatal(err)
	}
	writes := r.Writes()
	if _, err := Sync(r.t.Context(), r.core, r.options); err != nil || r.Writes() != writes {
		r.t.Errorf("the second run made %d writes (%v)", r.Writes()-writes, err)
	}
	return report
}

func (r *rig) want(fields map[string]string) {
	r.t.Helper()
	got := map[string]string{}
	for field, values := range r.Item(r.item.UUID).Metadata {
		for _, value := range values {
			if field == "dc.subject" || field == "dc.type" || strings.HasPrefix(field, "stap.") {
				got[field] = strings.TrimPrefix(got[field]+"|"+value.Value+value.Authority, "|")
			}
		}
	}
	if !reflect.DeepEqual(got, fields) {
		r.t.Errorf("DSpace has %v, want %v", got, fields)
	}
}

func TestOnlyAgreedOrApprovedPublicTagsAreWritten(t *testing.T) {
	r := newRig(t)
	id := "https://hdl.handle.net/" + r.item.Handle
	agreed := r.tag(id, "ana rui eva", "cartography", "tutorial", "toread", "for:anna", "geodesy", "botany")
	lone := r.tag(id, "ana", "topography", "geology", "for-thesis")
	r.tag(id, "ana", "Topography") // one person, in two spellings
	r.decide(tagging.Proposal{Kind: "hide", KeyTag: agreed[4].KeyTag.ID})
	r.decide(tagging.Proposal{Kind: "classify", KeyTag: agreed[5].KeyTag.ID, Properties: []profile.Property{profile.Subject, profile.Utility}})
	r.decide(tagging.Proposal{Kind: "classify", KeyTag: lone[1].KeyTag.ID, Properties: []profile.Property{profile.Subject}})
	r.decide(tagging.Proposal{Kind: "classify", KeyTag: lone[2].KeyTag.ID, Properties: []profile.Property{profile.Utility}})

	var planned []Change
	r.options.DryRun, r.options.Changed = true, func(c Change) { planned = append(planned, c) }
	if report := r.sync(); r.Writes() != 0 || report.Changed != 1 || len(report.Registered) != 2 || !reflect.DeepEqual(planned[0].Added, []string{"cartography", "geology"}) {
		t.Errorf("a dry run made %d writes: %+v, %+v", r.Writes(), report, planned)
	}
	r.options.DryRun = false
	r.sync()
	r.want(map[string]string{"dc.subject": "Atlasesa1", "stap.subjectTag": "cartography|geology", "stap.typeTag": "tutorial"})

	r.options.ApprovedOnly = true
	r.sync()
	r.want(map[string]string{"dc.subject": "Atlasesa1", "stap.subjectTag": "geology"})
}

func TestDumbDownTakesBackOnlyWhatItAdded(t *testing.T) {
	r := newRig(t)
	r.options.DumbDown = true
	r.tag(r.item.UUID, "ana rui", "cartography", "Atlases", "tutorial")
	r.sync()
	r.want(map[string]string{
		"dc.subject": "Atlasesa1|cartography", "dc.type": "tutorial", "stap.subjectTag": "Atlases|cartography", "stap.typeTag": "tutorial",
	})
	for _, user := range []string{"ana", "rui"} {
		if err := r.core.EraseUser(t.Context(), admin, "", user); err != nil {
			t.Fatal(err)
		}
	}
	r.sync()
	r.want(map[string]string{"dc.subject": "Atlasesa1"})
}

func TestEveryPageIsReadAndStrangersAreLeftAlone(t *testing.T) {
	r := newRig(t)
	r.Legacy = true
	r.Register("stap.subjectTag")
	stranger := r.AddItem(dspacerest.Metadata{"stap.subjectTag": {dspacerest.Text("by hand", "")}})
	for i := range 130 {
		r.item = r.AddItem(dspacerest.Metadata{"dc.title": {dspacerest.Text(fmt.Sprint("Paper ", i), "")}})
	}
	harvested := tagging.Item{ID: "oai:r:1", Metadata: profile.Metadata{"dc:identifier": {{Value: "http://hdl.handle.net/" + r.item.Handle}}}}
	if _, err := r.core.PutItem(t.Context(), admin, harvested); err != nil {
		t.Fatal(err)
	}
	r.tag("oai:r:1", "ana rui", "cartography")
	r.options.Progress = func(report Report) {
		if report.Seen == 50 {
			r.EndLogins()
		}
	}
	if report := r.sync(); report.Seen != 132 || report.Known != 1 || !r.Item(stranger.UUID).Metadata.Has("stap.subjectTag", "by hand") {
		t.Errorf("%+v", report)
	}
	r.want(map[string]string{"stap.subjectTag": "cartography"})
}

func TestAWrongPasswordWritesNothing(t *testing.T) {
	r := newRig(t)
	r.tag(r.item.UUID, "ana rui", "cartography")
	r.options.Password = "a wrong secret"
	if _, err := Sync(t.Context(), r.core, r.options); err == nil || strings.Contains(err.Error(), "secret") || r.Writes() > 0 {
		t.Errorf("got %v", err)
	}
}
