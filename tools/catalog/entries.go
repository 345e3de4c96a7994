package main

// Finds the components and the config blocks.

import (
	"go/ast"
	"strings"
)

const (
	componentsDir    = "internal/component/"
	allComponentsDir = componentsDir + "all"
)

// The fields are in the order of the output.
type entryHead struct {
	Label     bool   `json:"label"`
	Stability string `json:"stability"`
	Community bool   `json:"community,omitempty"`
	Docs      string `json:"docs,omitempty"`
	Scope     string `json:"scope,omitempty"`
}

type entry struct {
	head    entryHead
	body    *shape
	exports map[string]string // The type of each.
}

// readComponents follows imports, since a package that Alloy does not link registers nothing.
func (x *extractor) readComponents() map[string]*entry {
	components, visited := map[string]*entry{}, map[string]bool{}
	x.visitPackage(allComponentsDir, components, visited)
	if len(components) == 0 {
		x.source.fail("no package that %s imports registers a component", allComponentsDir)
	}
	return components
}

func (x *extractor) visitPackage(dir string, components map[string]*entry, visited map[string]bool) {
	if visited[dir] {
		return
	}
	visited[dir] = true
	for _, file := range x.source.load(dir).files {
		for _, spec := range file.Imports {
			if imported, ok := alloyDir(importPath(spec)); ok && strings.HasPrefix(imported, componentsDir) {
				x.visitPackage(imported, components, visited)
			}
		}
		ast.Inspect(file.File, func(node ast.Node) bool {
			literal, ok := node.(*ast.CompositeLit)
			if !ok || dottedName(literal.Type) != "component.Registration" {
				return true
			}
			x.addComponent(components, literal, file)
			return false
		})
	}
}

func (x *extractor) addComponent(components map[string]*entry, registration *ast.CompositeLit, file *goFile) {
	fields, _ := keyedFields(registration)
	name, hasName := asString(evaluateAtPackageLevel(expression{fields["Name"], file}))
	arguments, hasArguments := bare(fields["Args"]).(*ast.CompositeLit)
	if !hasName || !hasArguments {
		x.warn("%s: skipped a registration without a constant Name and a literal for Args",
			x.source.positions.Position(registration.Pos()))
		return
	}
	e := &entry{
		head: entryHead{Label: true, Stability: "community", Community: dottedName(fields["Community"]) == "true"},
		body: x.shapeOf(resolveType(expression{arguments.Type, file}), nil, name),
	}
	if fields["Stability"] != nil {
		e.head.Stability = x.stability(fields["Stability"], name)
	}
	if exports, ok := bare(fields["Exports"]).(*ast.CompositeLit); ok {
		e.exports = exportTypes(x.shapeOf(resolveType(expression{exports.Type, file}), nil, name+".exports"))
	}
	namespace, _, _ := strings.Cut(name, ".")
	x.attachPage(e, "reference/components/"+namespace+"/"+name+"/")
	components[name] = e
}

func exportTypes(exports *shape) map[string]string {
	types := map[string]string{}
	for name, a := range exports.attributes {
		types[name] = a.Type
	}
	for name := range exports.blocks {
		types[name] = "any"
	}
	return types
}

func (x *extractor) readConfigBlocks(table []configBlock) map[string]*entry {
	entries := map[string]*entry{}
	for _, row := range table {
		e := &entry{
			head:    entryHead{Label: row.labelled, Stability: "generally-available", Scope: row.scope},
			body:    x.configBlockBody(row),
			exports: row.exports,
		}
		if row.stabilityConstant != "" {
			e.head.Stability = x.stability(x.source.load(row.dir).values[row.stabilityConstant].syntax, row.name)
		}
		if row.templateBlock != "" {
			template := x.newShape(row.name+"."+row.templateBlock, openToConfig)
			e.body.blocks[row.templateBlock] = &block{Required: true, body: template}
		}
		x.attachPage(e, "reference/config-blocks/"+row.name+"/")
		entries[row.name] = e
	}
	return entries
}

func (x *extractor) configBlockBody(row configBlock) *shape {
	if row.dir == "" {
		return x.newShape(row.name, openToConfig)
	}
	declaration := x.source.load(row.dir).types[row.goType]
	if declaration == nil {
		x.source.fail("%s: %s has no type %s; correct configBlocks in tables.go", row.name, row.dir, row.goType)
		return x.newShape(row.name, openToAll)
	}
	return x.shapeOf(declaration.resolve(), nil, row.name)
}

func (x *extractor) stability(level ast.Expr, owner string) string {
	name := dottedName(level)
	stability, ok := stabilities[name[strings.LastIndex(name, ".")+1:]]
	if !ok {
		x.source.fail("%s: unknown stability level %q; add it to stabilities in tables.go", owner, name)
	}
	return stability
}

func (x *extractor) attachPage(e *entry, sitePath string) {
	if tables, found := x.readPage(sitePath); found {
		e.head.Docs = sitePath
		e.body.collectDocRows(tables, argumentsSection, map[*shape]bool{})
	}
}
