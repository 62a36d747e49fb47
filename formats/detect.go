package formats

import "io"

func (r *Reader) open(src io.Reader) error { return r.openCSV(src) }
