package shell

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"regexp"
	"strings"
)

var (
	importLine    = regexp.MustCompile(`(?m)^import (.+) from "\./([\w.-]+)";\r?\n`)
	exportKeyword = regexp.MustCompile(`(?m)^export `)
)

// bundle turns a module of static/ into one classic script, so that a widget is one request and
// needs no build step. The module must itself import all that its imports need, in one of
// two one-line forms:
//
//	import { a, b } from "./module.js";
//	import text from "./styles.css";
func bundle(files fs.FS, name string) ([]byte, error) {
	source, err := fs.ReadFile(files, "static/"+name)
	if err != nil {
		return nil, err
	}
	var imported strings.Builder
	for _, match := range importLine.FindAllStringSubmatch(string(source), -1) {
		binding, file := match[1], match[2]
		text, err := fs.ReadFile(files, "static/"+file)
		if err != nil {
			return nil, fmt.Errorf("bundle %s: %w", name, err)
		}
		if strings.HasSuffix(file, ".js") {
			imported.Write(exportKeyword.ReplaceAll(importLine.ReplaceAll(text, nil), nil))
			continue
		}
		quoted, _ := json.Marshal(string(text)) // a string always marshals
		fmt.Fprintf(&imported, "const %s = %s;\n", binding, quoted)
	}
	return fmt.Appendf(nil, "(() => {\n\"use strict\";\n%s\n%s})();\n", imported.String(), importLine.ReplaceAll(source, nil)), nil
}
