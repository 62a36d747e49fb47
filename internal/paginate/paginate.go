// Package paginate holds what every paged list shares: its size limits and its refusals.
package paginate

import (
	"cmp"

	"github.com/tagloom/tagloom/internal/fault"
)

const defaultSize = 100

// MaxSize is the most entries that a page may have.
const MaxSize = 1000

// ErrBadCursor refuses a cursor that cannot be read.
var ErrBadCursor = fault.New(fault.Malformed, "the cursor is not one that this list gave")

// Size returns the page size for a caller's limit, which is 0 where none was given.
func Size(limit int) (int, error) {
	if limit < 0 || limit > MaxSize {
		return 0, fault.New(fault.Invalid, "limit must be from 1 to %d", MaxSize)
	}
	return cmp.Or(limit, defaultSize), nil
}
