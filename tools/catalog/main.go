// Command catalog prints the component catalog of a grafana/alloy checkout as JSON.
// docs/catalog.md describes the output.
package main

import (
	"fmt"
	"io"
	"os"
)

const usage = `usage: catalog CHECKOUT COMMIT > alloy.json

Prints the catalog of the grafana/alloy source tree in the folder CHECKOUT, which is
only read, never built. COMMIT is recorded as the source of the facts.
What cannot be worked out is reported on standard error; add it to tables.go.
`

func main() { os.Exit(run(os.Args[1:], os.Stdout, os.Stderr)) }

// run returns the exit status.
func run(arguments []string, stdout, stderr io.Writer) int {
	if len(arguments) == 1 && (arguments[0] == "-h" || arguments[0] == "--help") {
		fmt.Fprint(stdout, usage)
		return 0
	}
	if len(arguments) != 2 {
		fmt.Fprint(stderr, usage)
		return 2
	}
	text, err := extract(arguments[0], arguments[1], configBlocks, stderr)
	if err == nil {
		_, err = io.WriteString(stdout, text)
	}
	if err != nil {
		fmt.Fprintln(stderr, "catalog: error:", err)
		return 1
	}
	return 0
}
