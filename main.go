// Tagloom collects readers' tags, gathers their variants into key-tags, and classifies these
// into the properties of STAP.
package main

import (
	_ "embed"
	"os"

	"github.com/tagloom/tagloom/cli"
)

//go:embed openapi.yaml
var openAPI []byte

func main() {
	os.Exit(cli.Main(openAPI))
}
