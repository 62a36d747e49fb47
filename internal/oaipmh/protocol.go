// Package oaipmh speaks OAI-PMH 2.0 in both directions: it reads replies, asks for them and writes them.
package oaipmh

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"
)

// The protocol's error codes.
const (
	BadArgument             = "badArgument"
	BadResumptionToken      = "badResumptionToken"
	BadVerb                 = "badVerb"
	CannotDisseminateFormat = "cannotDisseminateFormat"
	IDDoesNotExist          = "idDoesNotExist"
	NoRecordsMatch          = "noRecordsMatch"
	NoSetHierarchy          = "noSetHierarchy"
)

const secondsGranularity = "YYYY-MM-DDThh:mm:ssZ"

// Error is an error of the protocol.
type Error struct {
	Code    string `xml:"code,attr"`
	Message string `xml:",chardata"`
}

// Errorf returns an Error with a formatted message.
func Errorf(code, format string, args ...any) *Error {
	return &Error{Code: code, Message: fmt.Sprintf(format, args...)}
}

func (e *Error) Error() string {
	return strings.TrimSuffix(e.Code+": "+strings.Join(strings.Fields(e.Message), " "), ": ")
}

// Code returns the code of the Error in err's chain, or "".
func Code(err error) string {
	if known, ok := errors.AsType[*Error](err); ok {
		return known.Code
	}
	return ""
}

// Header names a record.
type Header struct {
	Status     string   `xml:"status,attr,omitempty"`
	Identifier string   `xml:"identifier"`
	Datestamp  string   `xml:"datestamp"`
	Sets       []string `xml:"setSpec"`
}

// Deleted reports whether the repository has withdrawn the record.
func (h Header) Deleted() bool { return strings.EqualFold(h.Status, "deleted") }

// In reports whether the record is in a set, or in one below it.
func (h Header) In(set string) bool {
	for _, spec := range h.Sets {
		if strings.HasPrefix(strings.TrimSpace(spec)+":", set+":") {
			return true
		}
	}
	return false
}

// Identity is what a repository says of itself.
type Identity struct {
	Name        string `xml:"repositoryName"`
	BaseURL     string `xml:"baseURL"`
	Version     string `xml:"protocolVersion"`
	Email       string `xml:"adminEmail"`
	Earliest    string `xml:"earliestDatestamp"`
	Deletions   string `xml:"deletedRecord"`
	Granularity string `xml:"granularity"`
}

// Stamp writes a time as finely as the repository understands it. Every repository takes a day.
func (i Identity) Stamp(t time.Time) string {
	if strings.EqualFold(strings.TrimSpace(i.Granularity), secondsGranularity) {
		return Stamp(t)
	}
	return t.UTC().Format(time.DateOnly)
}

// Set is a group of records that can be harvested alone.
type Set struct {
	Spec string `xml:"setSpec"`
	Name string `xml:"setName"`
}

// Format is a kind of metadata that a repository offers.
type Format struct {
	Prefix    string `xml:"metadataPrefix"`
	Schema    string `xml:"schema"`
	Namespace string `xml:"metadataNamespace"`
}

// Stamp writes a datestamp to the second.
func Stamp(t time.Time) string { return t.UTC().Format(time.RFC3339) }

// ParseStamp reads a datestamp, in the protocol's forms or one close to them. It is zero if it cannot.
func ParseStamp(text string) time.Time {
	for _, layout := range []string{time.RFC3339, time.DateOnly, "2006-01-02T15:04:05", time.DateTime} {
		if t, err := time.Parse(layout, strings.TrimSpace(text)); err == nil {
			return t.UTC()
		}
	}
	return time.Time{}
}

var languageTag = regexp.MustCompile(`^[A-Za-z]{2,3}(-[A-Za-z0-9]{1,8})*$`)

// Language returns a language as xml:lang must spell it ("pt_BR" gives "pt-BR"), or "" if it is none.
func Language(text string) string {
	if text = strings.ReplaceAll(strings.TrimSpace(text), "_", "-"); languageTag.MatchString(text) {
		return text
	}
	return ""
}
