package formats

import (
	"bytes"
	"errors"
	"io"
)

// lineCounter tells the line of a byte offset, for offsets that only grow.
type lineCounter struct {
	src io.Reader
	// pending holds what was read from offset on.
	pending []byte
	offset  int64
	passed  int
}

func (c *lineCounter) Read(p []byte) (int, error) {
	if len(c.pending) > maxValueBytes {
		return 0, errors.New("one JSON value is larger than 512 MiB")
	}
	n, err := c.src.Read(p)
	c.pending = append(c.pending, p[:n]...)
	return n, err
}

func (c *lineCounter) at(offset int64) int {
	c.passed += bytes.Count(c.pending[:offset-c.offset], []byte("\n"))
	c.pending, c.offset = c.pending[offset-c.offset:], offset
	return c.passed + 1
}
