// Command catalog prints facts about Alloy's components. docs/catalog.md describes the output.
package main

import (
	"fmt"
	"io"
	"os"
	"strings"
)

const usage = `usage: catalog -releases CLONE MAIN > releases.txt
       catalog -anchors CLONE MAIN > anchors.txt
       catalog -rules CLONE MAIN FOLDER > derived.rules
       catalog CHECKOUT COMMIT > alloy.json

The first form prints the table that is built into oxbow. It reads the last patch of
each minor release from the tags of CLONE, a clone of grafana/alloy, and "main" from
the revision MAIN.

The second prints where the reference pages of those releases describe each block.

The third prints the rules of those releases, and lists the checks that it cannot
derive. FOLDER holds the written rules.

The fourth prints a catalog for --catalog, of the source tree in the folder CHECKOUT.
COMMIT is recorded as the source of the facts.

The source is only read, never built. What cannot be worked out is reported on standard
error; add it to tables.go.
`

func main() { os.Exit(run(os.Args[1:], os.Stdout, os.Stderr)) }

// run returns the exit status.
func run(arguments []string, stdout, stderr io.Writer) int {
	var text string
	var err error
	switch {
	case len(arguments) == 1 && (arguments[0] == "-h" || arguments[0] == "--help"):
		text = usage
	case len(arguments) == 3 && arguments[0] == "-releases":
		text, err = extractReleases(arguments[1], arguments[2], configBlocks, stderr)
	case len(arguments) == 3 && arguments[0] == "-anchors":
		text, err = extractAnchors(arguments[1], arguments[2], stderr)
	case len(arguments) == 4 && arguments[0] == "-rules":
		text, err = extractRules(arguments[1], arguments[2], arguments[3], configBlocks, stderr)
	case len(arguments) == 2 && !strings.HasPrefix(arguments[0], "-"):
		text, err = extract(arguments[0], arguments[1], configBlocks, stderr)
	default:
		fmt.Fprint(stderr, usage)
		return 2
	}
	if err == nil {
		_, err = io.WriteString(stdout, text)
	}
	if err != nil {
		fmt.Fprintln(stderr, "catalog: error:", err)
		return 1
	}
	return 0
}
