package main

// Follows a name to the package that declares it.

import (
	"go/ast"
	"go/token"
	"path"
	"regexp"
	"strings"
)

const alloyModule = "github.com/grafana/alloy/"

var majorVersionSuffix = regexp.MustCompile(`[/.]v\d+$`)

// An expression comes with its file, whose imports give its names a meaning.
type expression struct {
	syntax ast.Expr
	file   *goFile
}

// sibling is other syntax of the same file.
func (e expression) sibling(syntax ast.Expr) expression { return expression{syntax, e.file} }

// lookUp gives no package for a third-party name, and qualifies it by its import path.
// The name is empty if the expression is not one.
func (e expression) lookUp() (pkg *goPackage, name string) {
	switch syntax := e.syntax.(type) {
	case *ast.Ident:
		return e.file.pkg, syntax.Name
	case *ast.SelectorExpr:
		qualifier, ok := syntax.X.(*ast.Ident)
		if !ok {
			break
		}
		imported := e.file.importNamed(qualifier.Name)
		if dir, ok := alloyDir(imported); ok {
			return e.file.pkg.checkout.load(dir), syntax.Sel.Name
		}
		if imported != "" {
			return nil, imported + "." + syntax.Sel.Name
		}
	}
	return nil, ""
}

func (f *goFile) importNamed(name string) string {
	for _, spec := range f.Imports {
		imported := importPath(spec)
		dir, inAlloy := alloyDir(imported)
		var matches bool
		switch {
		case spec.Name != nil:
			matches = spec.Name.Name == name
		case inAlloy:
			matches = f.pkg.checkout.load(dir).name == name
		default: // Its source is not at hand, so go by convention.
			matches = path.Base(imported) == name || path.Base(majorVersionSuffix.ReplaceAllString(imported, "")) == name
		}
		if matches {
			return imported
		}
	}
	return ""
}

func importPath(spec *ast.ImportSpec) string { return strings.Trim(spec.Path.Value, "\"`") }

func alloyDir(imported string) (dir string, inAlloy bool) {
	return strings.TrimPrefix(imported, alloyModule), strings.HasPrefix(imported, alloyModule)
}

// bare drops `*`, `&` and parentheses, none of which shows in a config.
func bare(syntax ast.Expr) ast.Expr {
	switch outer := syntax.(type) {
	case *ast.StarExpr:
		return bare(outer.X)
	case *ast.ParenExpr:
		return bare(outer.X)
	case *ast.UnaryExpr:
		if outer.Op == token.AND {
			return bare(outer.X)
		}
	}
	return syntax
}

// selectorPath splits a.b.c into its names. It is nil for any other expression.
func selectorPath(syntax ast.Expr) []string {
	switch syntax := bare(syntax).(type) {
	case *ast.Ident:
		return []string{syntax.Name}
	case *ast.SelectorExpr:
		if names := selectorPath(syntax.X); names != nil {
			return append(names, syntax.Sel.Name)
		}
	}
	return nil
}

func dottedName(syntax ast.Expr) string { return strings.Join(selectorPath(syntax), ".") }

// keyedFields fails on a struct literal that gives its fields by position.
func keyedFields(literal *ast.CompositeLit) (map[string]ast.Expr, bool) {
	fields := map[string]ast.Expr{}
	for _, element := range literal.Elts {
		pair, ok := element.(*ast.KeyValueExpr)
		if !ok {
			return nil, false
		}
		fields[dottedName(pair.Key)] = pair.Value
	}
	return fields, true
}
