package main

// Describes a struct field as an attribute.

import (
	"go/ast"
	"strings"
)

// The fields are in the order of the output.
type attribute struct {
	Type       string   `json:"type"`
	Format     string   `json:"format,omitempty"`
	Anchored   bool     `json:"anchored,omitempty"`
	Required   bool     `json:"required,omitempty"`
	Default    any      `json:"default,omitempty"`
	Documented bool     `json:"-"` // The default is from the docs, not the code.
	Values     []string `json:"values,omitempty"`
	IgnoreCase bool     `json:"ignore_case,omitempty"`
	Deprecated bool     `json:"deprecated,omitempty"`
	Fields     string   `json:"fields,omitempty"`

	fieldsShape *shape
	goField     string
	start       goValue
}

// readAttribute takes the field's starting value, and its name as tables.go spells it.
func (x *extractor) readAttribute(field structField, start goValue, fullName string) *attribute {
	a := &attribute{Required: !field.optional, Deprecated: field.deprecated, goField: fullName, start: start}
	a.Type = x.alloyType(field.typeSyntax, a, fullName)
	if regexAttributes[fullName] {
		a.Format = "regex"
	}
	if a.Required {
		return a
	}
	_, isPointer := field.typeSyntax.syntax.(*ast.StarExpr)
	if literal, ok := configLiteral(start, a.Type, a.Format); ok && literal != "" {
		a.Default = literal
	} else if start == nil && !isPointer && a.Type == "bool" {
		a.Default = false // Other zero values usually mean "not set".
	}
	return a
}

// alloyType also notes in a what narrows the type: a format, allowed values or fields.
func (x *extractor) alloyType(syntax expression, a *attribute, fullName string) string {
	t := resolveType(syntax)
	name := t.nameOr(t.external)
	if known, ok := knownTypes[name]; ok {
		a.Format = stringFormats[name]
		a.Anchored = anchoredTypes[name]
		return known
	}
	if decoder := t.method("UnmarshalText"); decoder != nil {
		a.Values, a.IgnoreCase = allowedValues(decoder)
		return "string"
	}
	if t.method("UnmarshalAlloy", "AlloyCapsule", "ConvertFrom") != nil {
		x.warn("%s: %s has a conversion of its own, so any value is allowed", fullName, name)
		return "any"
	}
	if alloyType := x.underlyingAlloyType(t, a, fullName); alloyType != "" {
		return alloyType
	}
	x.warn("%s: cannot resolve the type %s, so any value is allowed", fullName, name)
	return "any"
}

func (x *extractor) underlyingAlloyType(t goType, a *attribute, fullName string) string {
	switch underlying := t.underlying.syntax.(type) {
	case *ast.ArrayType:
		if dottedName(underlying.Elt) == "byte" {
			return "any" // Takes a string or a list of numbers.
		}
		return "list(" + x.alloyType(t.underlying.sibling(underlying.Elt), a, fullName) + ")"
	case *ast.MapType:
		if key := resolveType(t.underlying.sibling(underlying.Key)); key.decl == nil && key.external == "string" {
			return "map(" + x.alloyType(t.underlying.sibling(underlying.Value), a, fullName) + ")"
		}
	case *ast.InterfaceType:
		if len(underlying.Methods.List) == 0 {
			return "any"
		}
	case *ast.StructType:
		if t.hasTaggedField() {
			a.fieldsShape = x.shapeOf(t, nil, fullName)
			return "map(any)"
		}
	case nil:
		// A type defined from a third-party one does not inherit its conversions.
		if isBuiltIn := !strings.Contains(t.external, "."); isBuiltIn {
			return knownTypes[t.external]
		}
	}
	return ""
}
