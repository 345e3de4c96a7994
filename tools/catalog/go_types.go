package main

// Resolves Go types, and reads the `alloy` tags of their fields.

import (
	"go/ast"
	"reflect"
	"regexp"
	"strconv"
	"strings"
)

type goType struct {
	decl       *typeDecl  // Carries the methods. Nil unless the checkout declares the type.
	underlying expression // A type literal, unless the type rests on an external one.
	external   string     // The built-in or third-party type that it rests on.
}

type structField struct {
	goName     string
	name       string
	role       string // "attr", "block", "enum", "squash" or "label"; empty without a tag.
	optional   bool
	deprecated bool
	typeSyntax expression
}

var deprecationComment = regexp.MustCompile(`(?mi)^\s*deprecated\b|\bis deprecated\b`)

// isDeprecation passes over a maintainer's note about a library that Alloy uses.
func isDeprecation(comment string) bool {
	return deprecationComment.MatchString(comment) && !strings.Contains(comment, "deprecated upstream")
}

func resolveType(e expression) goType {
	e.syntax = bare(e.syntax)
	switch e.syntax.(type) {
	case *ast.Ident, *ast.SelectorExpr:
		pkg, name := e.lookUp()
		if pkg == nil || pkg.types[name] == nil {
			return goType{external: name}
		}
		return pkg.types[name].resolve()
	}
	return goType{underlying: e}
}

func (d *typeDecl) resolve() goType {
	resolved := resolveType(expression{d.Type, d.file})
	if isAlias := d.Assign.IsValid(); !isAlias {
		resolved.decl = d
	}
	return resolved
}

// nameOr gives the short name by which tables.go and the shapes know a declared type.
func (t goType) nameOr(fallback string) string {
	if t.decl == nil {
		return fallback
	}
	dir := strings.TrimPrefix(strings.TrimPrefix(t.decl.file.pkg.dir, "internal/"), "component/")
	return dir + "." + t.decl.Name.Name
}

// method gives the first of these methods that the type has, or nil.
func (t goType) method(names ...string) *function {
	if t.decl == nil {
		return nil
	}
	for _, name := range names {
		if found := t.decl.file.pkg.functions[t.decl.Name.Name+"."+name]; found != nil {
			return found
		}
	}
	return nil
}

func (t goType) listElement() (element goType, isList bool) {
	list, ok := t.underlying.syntax.(*ast.ArrayType)
	if !ok {
		return goType{}, false
	}
	return resolveType(t.underlying.sibling(list.Elt)), true
}

func (t goType) fields() []structField {
	structure, ok := t.underlying.syntax.(*ast.StructType)
	if !ok {
		return nil
	}
	var fields []structField
	for _, syntax := range structure.Fields.List {
		field := structField{
			typeSyntax: t.underlying.sibling(syntax.Type),
			deprecated: isDeprecation(syntax.Doc.Text() + syntax.Comment.Text()),
		}
		if tag := alloyTag(syntax); len(tag) > 1 {
			field.name, field.role, field.optional = tag[0], tag[1], len(tag) > 2
		}
		for _, name := range syntax.Names {
			field.goName = name.Name
			fields = append(fields, field)
		}
	}
	return fields
}

func alloyTag(field *ast.Field) []string {
	if field.Tag == nil {
		return nil
	}
	tags, _ := strconv.Unquote(field.Tag.Value) // The parser has checked the literal.
	return strings.Split(reflect.StructTag(tags).Get("alloy"), ",")
}

func (t goType) fieldType(goName string) goType {
	for _, field := range t.fields() {
		if field.goName == goName {
			return resolveType(field.typeSyntax)
		}
	}
	return goType{}
}

func (t goType) hasTaggedField() bool {
	for _, field := range t.fields() {
		if field.role != "" {
			return true
		}
	}
	return false
}
