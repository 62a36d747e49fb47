// Package fault is the one error type that may be shown to a caller.
package fault

import (
	"errors"
	"fmt"
)

// Code says what kind of failure an Error is.
type Code string

// The kinds of failure. Each maps to one HTTP status.
const (
	Malformed    Code = "malformed"    // the request cannot be read
	Invalid      Code = "invalid"      // it can be read, but breaks a rule
	TooLarge     Code = "too-large"    // it passes a size limit
	Unauthorized Code = "unauthorized" // no key, or an unknown one
	Forbidden    Code = "forbidden"    // the role may not do this
	NotFound     Code = "not-found"
	Conflict     Code = "conflict"
	RateLimited  Code = "rate-limited"
	Unavailable  Code = "unavailable" // the store cannot be reached or written
	Internal     Code = "internal"
)

// Error is a failure whose Message is safe to show. Its cause is for the log only.
type Error struct {
	Code    Code
	Message string
	// Extra is a struct whose JSON fields join the problem document, such as the legal moves.
	Extra any
	Cause error
}

func (e *Error) Error() string {
	if e.Cause != nil {
		return e.Message + ": " + e.Cause.Error()
	}
	return e.Message
}

func (e *Error) Unwrap() error { return e.Cause }

// New returns an Error with a formatted message.
func New(code Code, format string, args ...any) *Error {
	return &Error{Code: code, Message: fmt.Sprintf(format, args...)}
}

// From returns the Error in err's chain, or an Internal one that hides err's text.
func From(err error) *Error {
	if known, ok := errors.AsType[*Error](err); ok {
		return known
	}
	return &Error{Code: Internal, Message: "something went wrong on the server", Cause: err}
}

// Is reports whether err is a failure of the given kind.
func Is(err error, code Code) bool {
	return err != nil && From(err).Code == code
}
