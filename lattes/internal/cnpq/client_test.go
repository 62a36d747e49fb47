package cnpq

import (
	"bytes"
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/lattestest"
)

var rosa = lattestest.CV{ID: "0000000000000007", Name: "Rosa <Teste> & Amostra", CPF: "12345678909", Born: "03/04/1970", Updated: time.Date(2024, 5, 6, 7, 8, 9, 0, time.UTC)}

func newClient(t *testing.T, address string) (*Client, *[]time.Duration) {
	t.Helper()
	var waits []time.Duration
	client, err := NewClient(address, "", func(_ context.Context, d time.Duration) error {
		waits = append(waits, d)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return client, &waits
}

func TestOperations(t *testing.T) {
	server := lattestest.NewCNPq(t, rosa)
	client, _ := newClient(t, server.URL)
	server.Outage(attempts - 1)
	for _, who := range []Identity{{CPF: rosa.CPF}, {Name: rosa.Name, Born: rosa.Born}} {
		if id, err := client.Identifier(t.Context(), who); id != rosa.ID {
			t.Errorf("got %q, %v", id, err)
		}
	}
	if updated, err := client.Updated(t.Context(), rosa.ID); updated.Format(TimeLayout) != "06/05/2024 07:08:09" {
		t.Errorf("got %v, %v", updated, err)
	}
	if file, err := client.Download(t.Context(), rosa.ID); !bytes.Equal(file, rosa.XML()) {
		t.Errorf("got %q, %v", file, err)
	}
}

func TestRefusalsInOrdinaryReplies(t *testing.T) {
	server := lattestest.NewCNPq(t, rosa)
	client, waits := newClient(t, server.URL)
	for how, want := range map[lattestest.Refusal]string{
		lattestest.NoResult: "Nenhum currículo", lattestest.InText: "Serviço negado", lattestest.InElements: "Serviço negado", lattestest.InZip: "Serviço negado",
	} {
		server.Refuse(rosa.ID, how)
		if _, err := client.Download(t.Context(), rosa.ID); err == nil || !strings.Contains(err.Error(), want) || len(*waits) > 0 {
			t.Errorf("refusal %d: got %v after %d waits", how, err, len(*waits))
		}
	}
	for _, who := range []Identity{{CPF: "98765432100"}, {Name: "Rui", Born: "01/02/1960"}} {
		_, err := client.Identifier(t.Context(), who)
		if said := fmt.Sprint(err, who); err == nil || strings.ContainsAny(said, "0123456789") {
			t.Errorf("got %s", said)
		}
	}
}

func TestBackOffThenGiveUp(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusBadGateway) }))
	defer server.Close()
	client, waits := newClient(t, server.URL)
	_, err := client.Updated(t.Context(), rosa.ID)
	if want := []time.Duration{time.Second, 2 * time.Second, 4 * time.Second, 8 * time.Second}; !fault.Is(err, fault.Unavailable) || !slices.Equal(*waits, want) {
		t.Errorf("got %v after waits of %v", err, *waits)
	}
}

func FuzzReply(f *testing.F) {
	f.Add(envelope("ws:"+opUpdated+"Response", "return", "<MENSAGEM><ERRO>12345678909</ERRO></MENSAGEM>"))
	f.Add(envelope("soap:Fault", "faultcode", "soap:Server", "faultstring", "no"))
	f.Fuzz(func(t *testing.T, body string) {
		if _, err := interpret(opUpdated, &http.Response{StatusCode: http.StatusOK}, []byte(body)); err != nil && len(err.Error()) > 1500 {
			t.Errorf("the message has %d bytes", len(err.Error()))
		}
	})
}
