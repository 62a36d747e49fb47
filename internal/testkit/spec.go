package testkit

import (
	"bytes"
	"context"
	"io"
	"net/http"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/getkin/kin-openapi/routers/legacy"
)

var spec struct {
	once   sync.Once
	doc    *openapi3.T
	router routers.Router
	err    error
}

// Spec returns openapi.yaml, checked.
func Spec(t testing.TB) *openapi3.T {
	t.Helper()
	spec.once.Do(func() {
		if spec.doc, spec.err = openapi3.NewLoader().LoadFromFile(filepath.Join(Root(t), "openapi.yaml")); spec.err == nil {
			spec.router, spec.err = legacy.NewRouter(spec.doc)
		}
	})
	if spec.err != nil {
		t.Fatalf("openapi.yaml: %v", spec.err)
	}
	return spec.doc
}

func checkAgainstSpec(t testing.TB, request *http.Request, reply Reply) {
	t.Helper()
	Spec(t)
	route, parameters, err := spec.router.FindRoute(request)
	if err != nil {
		if strings.HasPrefix(request.URL.Path, "/api/") && request.Method != http.MethodOptions &&
			reply.Status != http.StatusNotFound && reply.Status != http.StatusMethodNotAllowed {
			t.Errorf("%s is not in openapi.yaml", reply.call)
		}
		return
	}
	err = openapi3filter.ValidateResponse(context.Background(), &openapi3filter.ResponseValidationInput{
		RequestValidationInput: &openapi3filter.RequestValidationInput{Request: request, PathParams: parameters, Route: route},
		Status:                 reply.Status, Header: reply.Header, Body: io.NopCloser(bytes.NewReader(reply.Body)),
		Options: &openapi3filter.Options{IncludeResponseStatus: true},
	})
	if err != nil {
		t.Errorf("%.200s: the reply breaks openapi.yaml: %.1500s", reply.call, err)
	}
}
