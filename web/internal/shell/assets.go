package shell

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/hex"
	"io/fs"
	"net/http"
	"path"
	"strings"
	"sync"
	"time"

	"github.com/gin-gonic/gin"
)

const staticPrefix = "/static/"

// The system's table of types differs between machines, and a wrong one stops a script.
var contentTypes = map[string]string{
	".css":   "text/css; charset=utf-8",
	".js":    "text/javascript; charset=utf-8",
	".svg":   "image/svg+xml",
	".txt":   "text/plain; charset=utf-8",
	".woff2": "font/woff2",
}

// assets serves the files in static/, each hashed and compressed when first asked for.
type assets struct {
	files  fs.FS
	loaded sync.Map // name to *asset
}

type asset struct {
	plain, gzipped []byte
	name, version  string
}

func newAsset(name string, plain []byte) *asset {
	sum := sha256.Sum256(plain)
	return &asset{name: name, plain: plain, gzipped: compress(plain), version: hex.EncodeToString(sum[:6])}
}

func newAssets(files fs.FS) *assets { return &assets{files: files} }

func (a *assets) load(name string) (*asset, error) {
	if known, ok := a.loaded.Load(name); ok {
		return known.(*asset), nil
	}
	plain, err := fs.ReadFile(a.files, "static/"+name)
	if err != nil {
		return nil, err
	}
	file := newAsset(name, plain)
	a.loaded.Store(name, file)
	return file, nil
}

// url returns an address that changes with the file, so that browsers may keep it for good.
func (a *assets) url(name string) (string, error) {
	file, err := a.load(name)
	if err != nil {
		return "", err
	}
	return staticPrefix + name + "?v=" + file.version, nil
}

func (a *assets) serve(c *gin.Context) {
	file, err := a.load(c.Param("name"))
	if err != nil {
		http.NotFound(c.Writer, c.Request)
		return
	}
	file.serve(c)
}

func (file *asset) serve(c *gin.Context) {
	c.Header("Content-Type", contentTypes[path.Ext(file.name)])
	c.Header("X-Content-Type-Options", "nosniff")
	c.Header("Vary", "Accept-Encoding")
	c.Header("ETag", `W/"`+file.version+`"`)
	c.Header("Cache-Control", "public, max-age=600")
	if c.Query("v") == file.version {
		c.Header("Cache-Control", "public, max-age=31536000, immutable")
	}
	body := file.plain
	if acceptsGzip(c.Request) && len(file.gzipped) < len(body) {
		c.Header("Content-Encoding", "gzip")
		body = file.gzipped
	}
	http.ServeContent(c.Writer, c.Request, file.name, time.Time{}, bytes.NewReader(body))
}

func acceptsGzip(r *http.Request) bool {
	return strings.Contains(r.Header.Get("Accept-Encoding"), "gzip")
}

func compress(plain []byte) []byte {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, _ = writer.Write(plain) // writing to memory cannot fail
	_ = writer.Close()
	return packed.Bytes()
}
