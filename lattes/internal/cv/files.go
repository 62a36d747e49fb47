package cv

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
)

// Limits on what is unpacked. Real CVs have a few megabytes.
const (
	MaxBytes      = 64 << 20 // of one CV, or of one zip within a zip
	maxZipBytes   = 16 << 30 // of all that one zip holds, zips within it included
	maxZipEntries = 100_000
	maxZipDepth   = 2 // a zip of the zips that CNPq gives
)

// File is a file that should be a CV, or the reason that it could not be had.
type File struct {
	// Name is its path, through any zips, with a CPF in it masked.
	Name string
	Data []byte
	Err  error
}

// Files yields the CVs in files, zips and folders. Within a zip or folder it takes the files named
// *.xml and *.zip. One that cannot be read is yielded with Err, and the rest follow.
func Files(paths []string) iter.Seq[File] {
	return func(yield func(File) bool) {
		w := &walker{yield: yield}
		for _, path := range paths {
			before := w.yielded
			if w.path(path); w.yielded == before {
				w.fail(path, errors.New("the folder holds no .xml or .zip file"))
			}
		}
	}
}

// Unpack yields the CVs in a file that is in memory.
func Unpack(name string, data []byte) iter.Seq[File] {
	return func(yield func(File) bool) {
		(&walker{yield: yield}).file(name, bytes.NewReader(data), int64(len(data)))
	}
}

// Stream yields the CVs in a file of up to MaxBytes that is read from r.
func Stream(name string, r io.Reader) iter.Seq[File] {
	return func(yield func(File) bool) { (&walker{yield: yield}).stream(name, r) }
}

type walker struct {
	yield   func(File) bool
	yielded int
	stopped bool
	// depth counts the zips that are open, and unpacked the bytes that the outermost has declared.
	depth    int
	unpacked uint64
}

func (w *walker) emit(file File) {
	w.yielded++
	w.stopped = w.stopped || !w.yield(file)
}

func (w *walker) fail(name string, err error) {
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	}
	w.emit(File{Name: Mask(name), Err: fault.New(fault.Malformed, "%s: %v", Mask(name), err)})
}

func (w *walker) path(path string) {
	file, err := os.Open(path)
	if err != nil {
		w.fail(path, err)
		return
	}
	defer file.Close()
	switch info, err := file.Stat(); {
	case err != nil:
		w.fail(path, err)
	case info.IsDir():
		w.folder(path)
	case info.Mode().IsRegular():
		w.file(path, file, info.Size())
	default:
		w.stream(path, file)
	}
}

func (w *walker) folder(path string) {
	entries, err := os.ReadDir(path)
	if err != nil {
		w.fail(path, err)
	}
	for _, entry := range entries {
		if !w.stopped && !hidden(entry.Name()) && (entry.IsDir() || wanted(entry.Name())) {
			w.path(filepath.Join(path, entry.Name()))
		}
	}
}

func hidden(name string) bool { return strings.HasPrefix(filepath.Base(name), ".") }

func wanted(name string) bool {
	extension := strings.ToLower(filepath.Ext(name))
	return extension == ".xml" || extension == ".zip"
}

var errTooLarge = fmt.Errorf("it is over the limit of %d MiB for one CV", MaxBytes>>20)

func (w *walker) file(name string, content io.ReaderAt, size int64) {
	var magic [2]byte
	if n, _ := content.ReadAt(magic[:], 0); string(magic[:n]) == "PK" {
		w.zip(name, content, size)
		return
	}
	if size > MaxBytes {
		w.fail(name, errTooLarge)
		return
	}
	data := make([]byte, size)
	if _, err := io.ReadFull(io.NewSectionReader(content, 0, size), data); err != nil {
		w.fail(name, err)
		return
	}
	w.emit(File{Name: Mask(name), Data: data})
}

func (w *walker) stream(name string, r io.Reader) {
	switch data, err := io.ReadAll(io.LimitReader(r, MaxBytes+1)); {
	case err != nil:
		w.fail(name, err)
	case len(data) > MaxBytes:
		w.fail(name, errTooLarge)
	default:
		w.file(name, bytes.NewReader(data), int64(len(data)))
	}
}

func (w *walker) zip(name string, content io.ReaderAt, size int64) {
	archive, err := zip.NewReader(content, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is ever written to those paths
		w.fail(name, fmt.Errorf("the zip is broken: %w", err))
		return
	}
	if err := w.admit(archive); err != nil {
		w.fail(name, err)
		return
	}
	w.depth++
	before := w.yielded
	for _, entry := range archive.File {
		if !w.stopped && wanted(entry.Name) && !hidden(entry.Name) {
			w.entry(name+"/"+strings.ToValidUTF8(entry.Name, "?"), entry)
		}
	}
	w.depth--
	if w.yielded == before {
		w.fail(name, errors.New("the zip holds no .xml or .zip file"))
	}
}

// admit goes by the declared sizes, to which archive/zip holds each entry.
func (w *walker) admit(archive *zip.Reader) error {
	if w.depth == 0 {
		w.unpacked = 0
	}
	for _, entry := range archive.File {
		w.unpacked += min(entry.UncompressedSize64, MaxBytes)
	}
	switch {
	case w.depth >= maxZipDepth:
		return fmt.Errorf("zips may be nested only %d deep", maxZipDepth)
	case len(archive.File) > maxZipEntries:
		return fmt.Errorf("the zip is over the limit of %d files", maxZipEntries)
	case w.unpacked > maxZipBytes:
		return fmt.Errorf("the zip unpacks to over the limit of %d GiB", maxZipBytes>>30)
	}
	return nil
}

func (w *walker) entry(name string, entry *zip.File) {
	if entry.UncompressedSize64 > MaxBytes {
		w.fail(name, errTooLarge)
		return
	}
	r, err := entry.Open()
	if err != nil {
		w.fail(name, err)
		return
	}
	defer r.Close()
	w.stream(name, r)
}
