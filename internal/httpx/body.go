package httpx

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"os"
	"reflect"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/gin-gonic/gin"

	"github.com/tagloom/tagloom/internal/fault"
)

const (
	// MaxBody is the usual limit of a request.
	MaxBody     = 1 << 20
	maxDepth    = 32
	readTimeout = 30 * time.Second
	// lingerTimeout and lingerBytes bound what is spent on the rest of a refused request.
	lingerTimeout = 2 * time.Second
	lingerBytes   = 64 << 20
)

// ReadBody returns a request's body, or refuses it as soon as it is known to pass the limit.
func ReadBody(c *gin.Context, limit int64) ([]byte, error) {
	tooLarge := func() error {
		return fault.New(fault.TooLarge, "the request is larger than the limit of %d MiB (%d bytes)", limit>>20, limit)
	}
	if c.Request.ContentLength > limit {
		return nil, tooLarge()
	}
	// A test's recorder has no deadlines, so the errors are of no interest.
	control := http.NewResponseController(c.Writer)
	_ = control.SetReadDeadline(time.Now().Add(readTimeout * time.Duration(1+limit>>24)))
	body, err := io.ReadAll(http.MaxBytesReader(c.Writer, c.Request.Body, limit))
	if _, over := errors.AsType[*http.MaxBytesError](err); over {
		return nil, tooLarge()
	}
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return nil, fault.New(fault.Malformed, "the request's body came too slowly")
	}
	if err != nil {
		return nil, fault.New(fault.Malformed, "the request's body was cut short")
	}
	_ = control.SetReadDeadline(time.Time{})
	return body, nil
}

// discardBody sends a refusal, and then lets the client finish its upload. Many read no reply
// before that, and would see only a reset connection.
func discardBody(c *gin.Context) {
	control := http.NewResponseController(c.Writer)
	if c.Request.ContentLength != 0 && control.SetReadDeadline(time.Now().Add(lingerTimeout)) == nil && control.Flush() == nil {
		_, _ = io.CopyN(io.Discard, c.Request.Body, lingerBytes)
	}
}

// DecodeJSON reads a request of up to MaxBody into a struct. It refuses a field that the struct
// lacks, so that a misspelled one is not silently lost.
func DecodeJSON(c *gin.Context, into any) error {
	body, err := ReadBody(c, MaxBody)
	if err != nil {
		return err
	}
	body = bytes.TrimSpace(bytes.TrimPrefix(body, []byte("\uFEFF")))
	switch {
	case len(body) == 0:
		return fault.New(fault.Malformed, "the request needs a JSON body")
	case !utf8.Valid(body):
		return fault.New(fault.Malformed, "the body is not UTF-8")
	case depth(body) > maxDepth:
		return fault.New(fault.Malformed, "the JSON is nested deeper than the limit of 32 levels")
	}
	decoder := json.NewDecoder(bytes.NewReader(body))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil {
		return explainJSON(err)
	}
	if decoder.InputOffset() < int64(len(body)) {
		return fault.New(fault.Malformed, "the body goes on after its JSON value")
	}
	return nil
}

func explainJSON(err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fault.New(fault.Malformed, "the body is not JSON: at byte %d, %v", syntax.Offset, syntax)
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return fault.New(fault.Malformed, "the body is not JSON: it ends too soon")
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		where := "the body"
		if mismatch.Field != "" {
			where = mismatch.Field[strings.LastIndexByte(mismatch.Field, '.')+1:]
		}
		return fault.New(fault.Invalid, "%s has a JSON %.20s where %s belongs", where, mismatch.Value, jsonKind(mismatch.Type))
	}
	return fault.New(fault.Invalid, "%.200s", strings.TrimPrefix(err.Error(), "json: "))
}

func jsonKind(t reflect.Type) string {
	switch t.Kind() {
	case reflect.String:
		return "a string"
	case reflect.Slice:
		return "a list"
	case reflect.Struct, reflect.Map:
		return "an object"
	case reflect.Bool:
		return "true or false"
	}
	return "a number"
}

func depth(body []byte) (deepest int) {
	level, inString := 0, false
	for i := 0; i < len(body); i++ {
		switch c := body[i]; {
		case c == '"':
			inString = !inString
		case inString && c == '\\':
			i++
		case inString:
		case c == '{' || c == '[':
			level++
			deepest = max(deepest, level)
		case c == '}' || c == ']':
			level--
		}
	}
	return deepest
}
