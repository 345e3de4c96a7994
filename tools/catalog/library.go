package main

// Finds the names in Alloy's standard library.

import (
	"go/ast"
	"strings"
)

const libraryDir = "syntax/internal/stdlib"

// readLibrary gives whole names, such as "sys.env".
func (x *extractor) readLibrary() []string {
	pkg := x.source.load(libraryDir)
	var names []string
	for _, table := range []string{"Identifiers", "DeprecatedIdentifiers"} {
		for name, value := range stringKeyed(pkg.values[table].syntax) {
			members := stringKeyed(pkg.values[dottedName(value)].syntax)
			if len(members) == 0 || libraryObjects[name] {
				names = append(names, name)
			}
			for member := range members {
				names = append(names, name+"."+member)
			}
		}
	}
	if len(names) == 0 {
		x.source.fail("%s has no table of Identifiers", libraryDir)
	}
	for name, literal := range libraryMarks {
		if x.hasLiteral(literal.dirs, literal.text) {
			names = append(names, name)
		}
	}
	return sortedDistinct(names)
}

// hasLiteral tells whether a string in one of these packages holds the text.
func (x *extractor) hasLiteral(dirs []string, text string) (found bool) {
	for _, dir := range dirs {
		if !x.source.has(dir) {
			continue
		}
		for _, file := range x.source.load(dir).files {
			ast.Inspect(file.File, func(node ast.Node) bool {
				literal, ok := node.(*ast.BasicLit)
				found = found || ok && strings.Contains(literal.Value, text)
				return !found
			})
		}
	}
	return found
}

// stringKeyed is empty for anything but a map literal.
func stringKeyed(syntax ast.Expr) map[string]ast.Expr {
	values := map[string]ast.Expr{}
	literal, ok := syntax.(*ast.CompositeLit)
	if !ok {
		return values
	}
	for _, element := range literal.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			if key, ok := pair.Key.(*ast.BasicLit); ok {
				values[key.Value[1:len(key.Value)-1]] = pair.Value
			}
		}
	}
	return values
}
