package main

// Finds the rules of one release: those of each Go type that a block is decoded into, and where each type is used.

import (
	"go/ast"
	"strings"
)

type ruleFinder struct {
	defaults  map[string]defaultFacts
	shapes    map[string]goType
	records   []record
	underived []string // "shape: what was not understood"
}

func (x *extractor) findRules(facts catalog) *ruleFinder {
	f := &ruleFinder{defaults: x.readDefaultFacts(), shapes: map[string]goType{}}
	for _, entries := range []map[string]*entry{facts.configBlocks, facts.components} {
		for _, name := range sortedKeys(entries) {
			if t := entries[name].body.goType; t.decl != nil {
				f.shapes[name] = t
				f.bind(name, "", t, "")
			}
		}
	}
	return f
}

// bind says that the rules of a type hold in a block of the shape, or in the shape itself.
func (f *ruleFinder) bind(shape, block string, t goType, nameIfAnonymous string) {
	used := t.nameOr(nameIfAnonymous)
	r := record{shape: shape, text: strings.TrimSpace("use " + used + " " + block), used: used}
	if block != "" {
		r.paths = [][]string{{block}}
	}
	f.records = append(f.records, r)
	f.visit(used, t)
}

func (f *ruleFinder) visit(shape string, t goType) {
	if _, isKnown := f.shapes[shape]; isKnown {
		return
	}
	f.shapes[shape] = t
	validated := f.derive(shape, t)
	// A type that is defined from another has its fields, but not its methods.
	if t.decl != nil {
		if base := resolveType(expression{t.decl.Type, t.decl.file}); base.decl != nil {
			f.bindPart(shape, base, validated)
			return
		}
	}
	f.bindFields(shape, t, validated)
}

// bindPart is for a struct whose fields are the shape's own. Alloy validates it only if the shape's code asks.
func (f *ruleFinder) bindPart(shape string, part goType, validated map[string]bool) {
	if part.decl == nil {
		return
	}
	if name := part.nameOr(""); validated[name] || part.method("Validate") == nil {
		f.bind(shape, "", part, "")
	} else {
		f.visit(name, part) // A condition may apply it.
		f.bindFields(shape, part, validated)
	}
}

func (f *ruleFinder) bindFields(shape string, t goType, validated map[string]bool) {
	for _, field := range t.fields() {
		inner := resolveType(field.typeSyntax)
		if element, isList := inner.listElement(); isList {
			inner = element
		}
		switch field.role {
		case "squash":
			f.bindPart(shape, inner, validated)
		case "block":
			f.bind(shape, field.name, inner, shape+"."+field.name)
		case "enum":
			for _, member := range inner.fields() {
				if block := field.name + "." + member.name; member.role == "block" {
					f.bind(shape, block, resolveType(member.typeSyntax), shape+"."+block)
				}
			}
		}
	}
}

// derive gives the shapes that the type always has validated.
func (f *ruleFinder) derive(shape string, t goType) map[string]bool {
	validated := map[string]bool{}
	for _, validator := range validatorsOf(t) {
		self := setting{role: "squash", goType: t}
		d := &derivation{defaults: f.defaults, overwritten: map[string]formula{}}
		var arguments []any
		if validator.Recv == nil {
			arguments = []any{self}
		}
		for _, tests := range withoutSpecialCases(d.failureOf(validator, self, arguments, 0).alternatives()) {
			if obstacle := firstUnknown(tests); obstacle != "" {
				f.underived = append(f.underived, shape+": "+obstacle)
			} else if r, ok := newRecord(shape, tests, f.defaults); !ok {
				f.underived = append(f.underived, shape+": a case that no record can say")
			} else {
				f.records = append(f.records, r)
				validated[r.used] = validated[r.used] || len(tests) == 1
			}
		}
	}
	return validated
}

// validatorsOf gives the methods that Alloy calls when it decodes, and the functions by which log stages are checked.
func validatorsOf(t goType) (validators []*function) {
	if method := t.method("UnmarshalAlloy", "Validate"); method != nil {
		validators = append(validators, method)
	}
	if _, isStruct := t.underlying.syntax.(*ast.StructType); !isStruct || t.decl == nil {
		return nil
	}
	functions := t.decl.file.pkg.functions
	for _, name := range sortedKeys(functions) {
		parameters := functions[name].Type.Params
		if strings.HasPrefix(name, "validate") && strings.HasSuffix(name, "Config") && parameters.NumFields() == 1 &&
			dottedName(parameters.List[0].Type) == t.decl.Name.Name {
			validators = append(validators, functions[name])
		}
	}
	return validators
}

func firstUnknown(tests []test) string {
	for _, t := range tests {
		if t.kind == unknownKind {
			return t.words[0]
		}
	}
	return ""
}

// lacks tells whether the record could never apply to this release.
func (f *ruleFinder) lacks(r record) bool {
	t, hasShape := f.shapes[r.shape]
	for _, path := range r.paths {
		hasShape = hasShape && hasPath(t, path)
	}
	return !hasShape
}
