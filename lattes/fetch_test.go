package lattes

import (
	"bytes"
	"fmt"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/lattestest"
	"github.com/tagloom/tagloom/lattes/internal/cnpq"
)

const (
	anaCPF   = "00000000191"
	ruiBorn  = "29/02/1972"
	download = "getCurriculoCompactado"
	roster   = "Nome;CPF;Data de nascimento;Vínculo\nAna;000.000.001-91;;professora\nRui Hipotético Costa;;" + ruiBorn + ";aluno\n"
)

func staff() []lattestest.CV {
	first, second := ana(entry(1, cloudsTitle)), rui(entry(1, cloudsTitle), entry(2, mapsTitle))
	first.CPF, second.Born = anaCPF, ruiBorn
	first.Updated = time.Date(2024, 5, 6, 7, 8, 9, 0, time.UTC)
	second.Updated = first.Updated
	return []lattestest.CV{first, second}
}

func connected(t *testing.T) (*fixture, *lattestest.CNPq) {
	f, service := newFixture(t), lattestest.NewCNPq(t, staff()...)
	check(t, f.Connect(service.URL, ""))
	return f, service
}

func (f *fixture) fetch(roster string) Report {
	f.t.Helper()
	report, err := f.Fetch(f.t.Context(), f.options(roster))
	check(f.t, err)
	return report
}

func TestFetchDownloadsOnlyWhatChanged(t *testing.T) {
	f, service := connected(t)
	service.Outage(3)
	equal(t, "first", f.fetch(roster), Report{CVs: 2, Added: 3, Records: 3, Works: 2, Written: 2})
	equal(t, "origin", f.history(anaID+"-1").Origin, "CNPq")
	before := f.stored()
	equal(t, "second", f.fetch(roster), Report{Current: 2, Records: 3, Works: 2})
	equal(t, "stored", f.stored(), before)

	changed := staff()[1]
	changed.Updated, changed.Entries = changed.Updated.Add(time.Second), changed.Entries[:1]
	service.Put(changed)
	service.Refuse(ruiID, lattestest.InZip)
	equal(t, "refused", f.fetch(""), Report{Current: 1, Skipped: 1, Records: 3, Works: 2})
	f.warned("CV " + ruiID + ": CNPq refused")
	service.Refuse(ruiID, 0)
	equal(t, "from the stored roster", f.fetch("").Removed, 1)
	equal(t, "downloads", service.Calls(download), 4)
}

func TestNoCPFOrBirthDateIsKeptOrTold(t *testing.T) {
	f, _ := connected(t)
	report := f.fetch(roster + "Eva;000.000.002-72;;\nIvo Ninguém;;01/01/1961;\nLia;1234;;\nGil;;31/31/1955;\n")
	equal(t, "skipped", report.Skipped, 4)
	f.warned("line 4", "line 5", "line 6", "line 7")
	all := f.stored() + strings.Join(f.warnings, "\n")
	for _, id := range []string{anaID, ruiID} {
		file, err := cacheClient(t, f).Download(t.Context(), id)
		check(t, err)
		all += string(file)
	}
	for _, secret := range []string{anaCPF, "001-91", "00000000272", "002-72", ruiBorn, "29021972", "01/01/1961", "31/1955"} {
		if strings.Contains(all, secret) {
			t.Errorf("%s is stored, served or in a warning", secret)
		}
	}
}

func cacheClient(t *testing.T, f *fixture) *cnpq.Client {
	server := httptest.NewServer(f.SOAP())
	t.Cleanup(server.Close)
	client, err := cnpq.NewClient(server.URL, "", nil)
	check(t, err)
	return client
}

func TestTheCacheAnswersForCNPq(t *testing.T) {
	f, service := connected(t)
	f.fetch("lattes_id\n" + anaID + "\n")
	client, ctx := cacheClient(t, f), t.Context()
	updated, err := client.Updated(ctx, anaID)
	check(t, err)
	equal(t, "date", updated.Format(cnpq.TimeLayout), "06/05/2024 07:08:09")
	file, err := client.Download(ctx, anaID)
	check(t, err)
	equal(t, "the CV", string(file), string(bytes.Replace(staff()[0].XML(), []byte(anaCPF), nil, 1)))
	equal(t, "downloads from CNPq", service.Calls(download), 1)

	id, err := client.Identifier(ctx, cnpq.Identity{Name: "Rui Hipotético Costa", Born: ruiBorn})
	check(t, err)
	if file, err := client.Download(ctx, id); err != nil || bytes.Contains(file, []byte("29021972")) {
		t.Errorf("a CV that is passed on: %v %s", err, file)
	}

	f.fetch("lattes_id,no_fetch\n" + anaID + ",sim\n")
	if _, err := client.Download(ctx, anaID); err == nil || !strings.Contains(err.Error(), "not to be fetched") {
		t.Errorf("the CV of someone who opted out: %v", err)
	}
	equal(t, "downloads from CNPq", service.Calls(download), 2)
}

func TestFetchStopsInAnOutage(t *testing.T) {
	f, service := connected(t)
	service.Outage(1000)
	long := "lattes_id\n"
	for i := range 50 {
		long += fmt.Sprintf("%016d\n", i+1)
	}
	if report, err := f.Fetch(t.Context(), f.options(long)); !fault.Is(err, fault.Unavailable) || report.Skipped != maxOutages-1 {
		t.Errorf("got %+v, %v", report, err)
	}
	if _, err := newFixture(t).Fetch(t.Context(), f.options(long)); !fault.Is(err, fault.Invalid) {
		t.Errorf("without an address: %v", err)
	}
}

func TestRostersAsPeopleWriteThem(t *testing.T) {
	var problems []string
	members, err := readRoster(Input{Name: "r.csv", Reader: strings.NewReader("\uFEFFID Lattes;Sincronizar;no_fetch\r\n" +
		"http://lattes.cnpq.br/0123456789012345;não;\r\n123456789012346;sim;x\r\n1,23457E+15;;\r\n0123456789012347;talvez;\r\n")},
		func(err error) { problems = append(problems, err.Error()) })
	check(t, err)
	equal(t, "problems", len(problems), 2)
	equal(t, "ids", []string{members[0].id, members[1].id}, []string{"0123456789012345", "0123456789012346"})
	equal(t, "flags", []Standing{members[0].Standing, members[1].Standing}, []Standing{{NoSync: true}, {NoFetch: true}})
}
