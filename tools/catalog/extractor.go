package main

// The steps from a checkout to a catalog, and the state they share.

import (
	"fmt"
	"io"
	"io/fs"
	"os"
)

type extractor struct {
	source      *checkout
	release     string   // Empty for a lone checkout.
	shapes      []*shape // In the order they were made, which keeps the output stable.
	shapesByKey map[string]*shape
	warnings    io.Writer
	warned      map[string]bool
}

func newExtractor(files fs.FS, warnings io.Writer) *extractor {
	return &extractor{
		source:      newCheckout(files),
		shapesByKey: map[string]*shape{},
		warnings:    warnings,
		warned:      map[string]bool{},
	}
}

func extract(root, commit string, blocks []configBlock, warnings io.Writer) (string, error) {
	x := newExtractor(os.DirFS(root), warnings)
	result, err := x.readCatalog(blocks)
	if err != nil {
		return "", err
	}
	result.commit, result.removed = commit, x.stillRemoved(result.components)
	return result.render(x.shapes), nil
}

func (x *extractor) readCatalog(blocks []configBlock) (catalog, error) {
	result := catalog{components: x.readComponents(), configBlocks: x.readConfigBlocks(blocks)}
	for _, s := range x.shapes {
		s.completeFromDocs()
	}
	return result, x.source.err
}

func (x *extractor) stillRemoved(components map[string]*entry) map[string]removal {
	removed := map[string]removal{}
	for _, name := range sortedKeys(removedComponents) {
		if components[name] != nil {
			x.warn("%s is listed as removed, but is registered", name)
			continue
		}
		removed[name] = removedComponents[name]
	}
	return removed
}

// warn reports each message once, since a type is met once for each of its uses.
func (x *extractor) warn(format string, arguments ...any) {
	if message := fmt.Sprintf(format, arguments...); !x.warned[message] {
		x.warned[message] = true
		fmt.Fprintln(x.warnings, words("catalog: warning:", when(x.release != "", x.release+":"), message))
	}
}
