package lattestest

import (
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"github.com/tagloom/tagloom/internal/textio"
)

const (
	soapSpace = "http://schemas.xmlsoap.org/soap/envelope/"
	cnpqSpace = "http://ws.servico.repositorio.cnpq.br/"
)

// Refusal is a way in which the service says no.
type Refusal int

// The refusals.
const (
	NoResult   Refusal = iota + 1 // no <return>, and getOcorrenciaCV says why
	InText                        // <MENSAGEM><ERRO> as the text of <return>
	InElements                    // the same as elements
	InZip                         // the same zipped as ID_ERRO.xml
)

// CNPq is a stand-in for the CV service, written from its published description. It shares no
// code with the client, and faults a request that breaks the protocol.
type CNPq struct {
	URL string

	mu       sync.Mutex
	cvs      map[string]CV
	refusals map[string]Refusal
	outage   int
	calls    map[string]int
}

// NewCNPq starts a stand-in that has these CVs, and stops it when the test ends.
func NewCNPq(t testing.TB, cvs ...CV) *CNPq {
	s := &CNPq{cvs: map[string]CV{}, refusals: map[string]Refusal{}, calls: map[string]int{}}
	s.Put(cvs...)
	server := httptest.NewServer(http.HandlerFunc(s.serve))
	t.Cleanup(server.Close)
	s.URL = server.URL + "/srvcurriculo/WSCurriculo"
	return s
}

// Put adds or replaces CVs.
func (s *CNPq) Put(cvs ...CV) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, c := range cvs {
		s.cvs[c.ID] = c
	}
}

// Refuse makes the download of a CV fail, or succeed again if how is zero.
func (s *CNPq) Refuse(id string, how Refusal) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.refusals[id] = how
}

// Outage answers the next requests with 503.
func (s *CNPq) Outage(requests int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.outage = requests
}

// Calls counts the answered calls of an operation.
func (s *CNPq) Calls(operation string) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.calls[operation]
}

type call struct {
	XMLName   xml.Name
	Arguments []struct {
		XMLName xml.Name
		Value   string `xml:",chardata"`
	} `xml:",any"`
}

// get returns an argument, which must be unqualified.
func (c call) get(name string) string {
	for _, argument := range c.Arguments {
		if argument.XMLName == (xml.Name{Local: name}) {
			return argument.Value
		}
	}
	return ""
}

func (s *CNPq) serve(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.outage > 0 {
		s.outage--
		w.Header().Set("Retry-After", "0")
		http.Error(w, "busy", http.StatusServiceUnavailable)
		return
	}
	var envelope struct {
		XMLName xml.Name
		Body    struct {
			Call call `xml:",any"`
		}
	}
	err := xml.NewDecoder(r.Body).Decode(&envelope)
	request := envelope.Body.Call
	w.Header().Set("Content-Type", "text/xml;charset=UTF-8")
	if err != nil || envelope.XMLName.Space != soapSpace || request.XMLName.Space != cnpqSpace ||
		r.Header.Get("SOAPAction") != `""` || !strings.HasPrefix(r.Header.Get("Content-Type"), "text/xml") {
		w.WriteHeader(http.StatusInternalServerError)
		reply(w, "<env:Fault><faultcode>env:Client</faultcode><faultstring>not a SOAP 1.1 call of this service</faultstring></env:Fault>")
		return
	}
	s.calls[request.XMLName.Local]++
	result := s.result(request)
	if result != "" {
		result = "<return>" + result + "</return>"
	}
	reply(w, fmt.Sprintf(`<ns2:%sResponse xmlns:ns2=%q>%s</ns2:%[1]sResponse>`, request.XMLName.Local, cnpqSpace, result))
}

func reply(w http.ResponseWriter, body string) {
	_, _ = fmt.Fprintf(w, `<env:Envelope xmlns:env=%q><env:Header/><env:Body>%s</env:Body></env:Envelope>`, soapSpace, body)
}

func (s *CNPq) result(request call) string {
	c, known := s.cvs[request.get("id")]
	switch operation := request.XMLName.Local; {
	case operation == "getIdentificadorCNPq":
		return s.identify(request)
	case operation == "getOcorrenciaCV":
		return "Nenhum currículo disponível"
	case known && operation == "getDataAtualizacaoCV":
		return c.Updated.Format("02/01/2006 15:04:05")
	case known && operation == "getCurriculoCompactado":
		return s.download(c)
	}
	return ""
}

func (s *CNPq) identify(request call) string {
	for _, c := range s.cvs {
		if c.CPF != "" && c.CPF == request.get("cpf") || c.Name == request.get("nomeCompleto") && c.Born == request.get("dataNascimento") {
			return c.ID
		}
	}
	// A refusal that repeats the request shows whether the client logs what it should not.
	return textio.EscapeXML("<MENSAGEM><ERRO>Não encontrado: " + request.get("cpf") + " " + request.get("dataNascimento") + "</ERRO></MENSAGEM>")
}

func (s *CNPq) download(c CV) string {
	const denied = "<MENSAGEM><ERRO>Serviço negado.</ERRO></MENSAGEM>"
	switch s.refusals[c.ID] {
	case NoResult:
		return ""
	case InText:
		return textio.EscapeXML(denied)
	case InElements:
		return denied
	case InZip:
		return base64.StdEncoding.EncodeToString(Zip(c.ID+"_ERRO.xml", []byte(strings.Replace(denied, "ç", "\xe7", 1))))
	}
	return base64.StdEncoding.EncodeToString(Zip(c.ID+".xml", c.XML()))
}
