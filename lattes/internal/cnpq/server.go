package cnpq

import (
	"context"
	_ "embed"
	"encoding/base64"
	"io"
	"log/slog"
	"net/http"
	"strings"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/lattes/internal/cv"
)

const maxRequestBytes = 64 << 10

//go:embed service.wsdl
var wsdl string

// Backend answers the service's operations. A fault.NotFound becomes a reply without a result.
type Backend interface {
	Identifier(ctx context.Context, who Identity) (string, error)
	Updated(ctx context.Context, id string) (time.Time, error)
	// Zip returns a zip that holds the CV.
	Zip(ctx context.Context, id string) ([]byte, error)
	// Occurrence says why a CV cannot be had.
	Occurrence(ctx context.Context, id string) (string, error)
}

// Handler serves the operations by POST, and their WSDL by GET. It checks no key.
func Handler(backend Backend) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", contentType)
		if r.Method != http.MethodPost {
			_, _ = io.WriteString(w, strings.Replace(wsdl, "ADDRESS", textio.EscapeXML(ownAddress(r)), 1))
			return
		}
		reply, err := answer(r.Context(), backend, io.LimitReader(r.Body, maxRequestBytes))
		if err != nil {
			w.WriteHeader(http.StatusInternalServerError) // as SOAP 1.1 has it, whoever is at fault
			reply = faultOf(r.Context(), err)
		}
		_, _ = io.WriteString(w, reply)
	})
}

func ownAddress(r *http.Request) string {
	if r.TLS != nil || r.Header.Get("X-Forwarded-Proto") == "https" {
		return "https://" + r.Host + r.URL.Path
	}
	return "http://" + r.Host + r.URL.Path
}

func answer(ctx context.Context, backend Backend, body io.Reader) (string, error) {
	request, err := readMessage(body)
	if err != nil {
		return "", fault.New(fault.Malformed, "the request is not a SOAP envelope of at most %d KiB", maxRequestBytes>>10)
	}
	result, err := dispatch(ctx, backend, request)
	element := "ws:" + request.XMLName.Local + "Response"
	if fault.Is(err, fault.NotFound) {
		return envelope(element), nil
	}
	return envelope(element, "return", result), err
}

func dispatch(ctx context.Context, backend Backend, request message) (string, error) {
	id := strings.TrimSpace(request.ID)
	switch request.XMLName.Local {
	case opIdentifier:
		return backend.Identifier(ctx, request.Identity)
	case opUpdated:
		updated, err := backend.Updated(ctx, id)
		return updated.In(cv.Brasilia).Format(TimeLayout), err
	case opCV:
		packed, err := backend.Zip(ctx, id)
		return base64.StdEncoding.EncodeToString(packed), err
	case opOccurrence:
		return backend.Occurrence(ctx, id)
	}
	return "", fault.New(fault.Invalid, "there is no operation %.60q", request.XMLName.Local)
}

func faultOf(ctx context.Context, err error) string {
	known, code := fault.From(err), "soap:Client"
	if known.Code != fault.Invalid && known.Code != fault.Malformed {
		code = "soap:Server"
		slog.ErrorContext(ctx, "cannot answer a request for a CV", "error", err)
	}
	return envelope("soap:Fault", "faultcode", code, "faultstring", known.Message)
}
