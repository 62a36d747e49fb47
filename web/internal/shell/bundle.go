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
// needs no build step. The modules share one scope, and import in one of two one-line forms:
//
//	import { a, b } from "./module.js";
//	import text from "./styles.css";
func bundle(files fs.FS, name string) ([]byte, error) {
	var script strings.Builder
	if err := include(&script, files, "", name, map[string]bool{}); err != nil {
		return nil, fmt.Errorf("bundle %s: %w", name, err)
	}
	return fmt.Appendf(nil, "(() => {\n\"use strict\";\n%s})();\n", script.String()), nil
}

// include writes a file once, after all that it imports.
func include(script *strings.Builder, files fs.FS, binding, name string, included map[string]bool) error {
	if included[name] {
		return nil
	}
	included[name] = true
	text, err := fs.ReadFile(files, "static/"+name)
	if err != nil {
		return err
	}
	if !strings.HasSuffix(name, ".js") {
		quoted, _ := json.Marshal(string(text)) // a string always marshals
		fmt.Fprintf(script, "const %s = %s;\n", binding, quoted)
		return nil
	}
	for _, match := range importLine.FindAllStringSubmatch(string(text), -1) {
		if err := include(script, files, match[1], match[2], included); err != nil {
			return err
		}
	}
	script.Write(exportKeyword.ReplaceAll(importLine.ReplaceAll(text, nil), nil))
	return nil
}
