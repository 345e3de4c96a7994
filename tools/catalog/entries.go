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
	folder := "reference/components/"
	if x.source.has(docsDir + folder + namespace) { // The first releases had no folders for the families.
		folder += namespace + "/"
	}
	x.attachPage(e, folder+name+"/")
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
			exports: row.exports,
		}
		if row.types == nil {
			e.body = x.newShape(row.name, openToConfig)
		} else if declaration := x.findType(row.types); declaration != nil {
			e.body = x.shapeOf(declaration.resolve(), nil, row.name)
			if level := declaredStability(declaration.file.pkg, row.name); level != nil {
				e.head.Stability = x.stability(level, row.name)
			}
		} else {
			if !row.young || x.release == mainRelease {
				x.source.fail("%s: there is no type %s; correct configBlocks in tables.go", row.name, row.types[0])
			}
			continue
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

// findType gives the first of the types that the source has, or nil.
func (x *extractor) findType(candidates []string) *typeDecl {
	for _, candidate := range candidates {
		if dir, name, _ := strings.Cut(candidate, "."); x.source.has(dir) && x.source.load(dir).types[name] != nil {
			return x.source.load(dir).types[name]
		}
	}
	return nil
}

// declaredStability knows the three ways in which a config block's package has said it. It is nil for none.
func declaredStability(pkg *goPackage, block string) (level ast.Expr) {
	if constant, ok := pkg.values["StabilityLevel"]; ok {
		return constant.syntax
	}
	if unstable, ok := pkg.values["configBlocksUnstable"].syntax.(*ast.CompositeLit); ok {
		fields, _ := keyedFields(unstable)
		return fields[block+"ID"]
	}
	for _, file := range pkg.files {
		ast.Inspect(file.File, func(node ast.Node) bool {
			if literal, ok := node.(*ast.CompositeLit); ok && dottedName(literal.Type) == "service.Definition" {
				fields, _ := keyedFields(literal)
				level = fields["Stability"]
			}
			return true
		})
	}
	return level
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
