package main

// Writes the catalog, sorted and with one attribute or block a line, so that a new release makes a small diff.

import (
	"encoding/json"
	"fmt"
	"strings"
)

const documentLayout = `{"format":1,
"source":{"repo":"grafana/alloy","commit":%s,"license":"Apache-2.0"},
"docs_base":"https://grafana.com/docs/alloy/latest/",
"config_blocks":{
%s
},
"components":{
%s
},
"shapes":{
%s
},
"removed":{
%s
}}
`

type catalog struct {
	commit                   string
	configBlocks, components map[string]*entry
	removed                  map[string]removal
}

func (c catalog) render(shapes []*shape) string {
	return c.renderWith(c.nameShapes(shapes))
}

// nameShapes gives a table in which equal shapes have one name.
func (c catalog) nameShapes(shapes []*shape) *shapeTable {
	// Which shapes are equal shows only once they have been written.
	draft := newShapeTable()
	c.renderWith(draft)
	draft.adoptCommonNames(shapes)
	final := newShapeTable()
	c.renderWith(final)
	return final
}

func (c catalog) renderWith(shapes *shapeTable) string {
	entryText := func(name string, e *entry) string { return renderEntry(name, e, shapes) }
	blocks := renderRows(" ", c.configBlocks, entryText)
	components := renderRows(" ", c.components, entryText)
	bodies := renderRows(" ", shapes.textOfName, func(_, text string) string { return "{\n" + text + "}" })
	return fmt.Sprintf(documentLayout, toJSON(c.commit), blocks, components, bodies, renderValues(" ", c.removed))
}

func renderEntry(name string, e *entry, shapes *shapeTable) string {
	return joinLines(
		strings.TrimSuffix(toJSON(e.head), "}"),
		renderBody(e.body, shapes),
		renderTable("exports", e.exports),
		renderTable("secret_when", secretWhen[name]),
	) + "}"
}

// renderBody adds the shapes that the body refers to.
func renderBody(s *shape, shapes *shapeTable) string {
	for _, name := range sortedKeys(s.attributes) {
		if a := s.attributes[name]; a.fieldsShape != nil {
			a.Fields = shapes.add(a.fieldsShape)
		}
	}
	for _, name := range sortedKeys(s.blocks) {
		nested := s.blocks[name]
		nested.Shape, nested.Label = shapes.add(nested.body), nested.body.labelled
	}
	open := ""
	if s.open != "" {
		open = `  "open":` + toJSON(s.open)
	}
	return joinLines(open, renderTable("attributes", s.attributes), renderTable("blocks", s.blocks))
}

func renderTable[V any](key string, table map[string]V) string {
	if len(table) == 0 {
		return ""
	}
	return "  " + toJSON(key) + ":{\n" + renderValues("   ", table) + "}"
}

func renderValues[V any](indent string, table map[string]V) string {
	return renderRows(indent, table, func(_ string, value V) string { return toJSON(value) })
}

func renderRows[V any](indent string, table map[string]V, renderValue func(string, V) string) string {
	var rows []string
	for _, name := range sortedKeys(table) {
		rows = append(rows, indent+toJSON(name)+":"+renderValue(name, table[name]))
	}
	return joinLines(rows...)
}

// joinLines skips empty parts.
func joinLines(parts ...string) string {
	var lines []string
	for _, part := range parts {
		if part != "" {
			lines = append(lines, part)
		}
	}
	return strings.Join(lines, ",\n")
}

func toJSON(value any) string {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		panic(err) // Only this program's own plain data gets here.
	}
	return strings.TrimSpace(text.String())
}
