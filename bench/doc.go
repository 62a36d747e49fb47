// Package bench holds Tagloom's benchmarks. Each prints ratios from one run; docs/performance.md
// says how to run them.
package bench
