// Package cnpq speaks the SOAP 1.1 protocol of CNPq's CV service, as a client and as a server.
package cnpq

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"github.com/tagloom/tagloom/internal/textio"
)

const (
	namespace   = "http://ws.servico.repositorio.cnpq.br/"
	contentType = "text/xml; charset=utf-8"
	// TimeLayout is how the service writes the time of a CV's last update.
	TimeLayout = "02/01/2006 15:04:05"
)

// The service's operations.
const (
	opIdentifier = "getIdentificadorCNPq"
	opUpdated    = "getDataAtualizacaoCV"
	opCV         = "getCurriculoCompactado"
	opOccurrence = "getOcorrenciaCV"
)

// Identity is what the service finds a person by: a CPF, or a name and a birth date (dd/MM/yyyy).
type Identity struct {
	CPF  string `xml:"cpf"`
	Name string `xml:"nomeCompleto"`
	Born string `xml:"dataNascimento"`
}

// String keeps the CPF and the birth date out of any message.
func (i Identity) String() string { return i.Name }

// message is the one element in the body of a request, a reply or a fault.
type message struct {
	XMLName xml.Name
	Identity
	ID        string `xml:"id"`
	Return    string `xml:"return"`
	FaultCode string `xml:"faultcode"`
	Fault     string `xml:"faultstring"`
}

func readMessage(r io.Reader) (message, error) {
	var envelope struct {
		XMLName xml.Name `xml:"Envelope"`
		Body    struct {
			Message message `xml:",any"`
		}
	}
	err := textio.NewXMLDecoder(r).Decode(&envelope)
	return envelope.Body.Message, err
}

// envelope wraps an element whose unqualified children are given as names and values in turn.
func envelope(element string, children ...string) string {
	var body strings.Builder
	for i := 0; i < len(children); i += 2 {
		fmt.Fprintf(&body, "<%s>%s</%[1]s>", children[i], textio.EscapeXML(children[i+1]))
	}
	return fmt.Sprintf(`%s<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/" xmlns:ws="%s">`+
		`<soap:Body><%s>%s</%[3]s></soap:Body></soap:Envelope>`, xml.Header, namespace, element, &body)
}
