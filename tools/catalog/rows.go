package main

// Spells one release's facts as the rows of the table of releases.

import "strings"

// A section is an entry or a shape, in one release.
type section struct {
	rows   map[string]row // By kind and name, as "attribute url".
	origin string         // Of a shape: its Go type, which gives it a name.
}

type row struct {
	words string
	shape *section // The body of a block, or the fields of an attribute.
	tail  string   // JSON, which may hold spaces, and so comes last.
}

type flattener struct {
	names    *shapeTable
	sections map[string]*section // By the name that equal shapes share.
}

// flatten gives the entries by name. Nothing in them refers to the source, so that can be freed.
func (c catalog) flatten(shapes []*shape) map[string]*section {
	f := flattener{c.nameShapes(shapes), map[string]*section{}}
	// In a fixed order, as equal shapes may differ in where their defaults were read, and the first one counts.
	for _, s := range shapes {
		if f.names.nameOfShape[s] != "" {
			f.shape(s)
		}
	}
	entries := map[string]*section{}
	for kind, table := range map[string]map[string]*entry{"component": c.components, "config-block": c.configBlocks} {
		for name, e := range table {
			entries[name] = f.entry(kind, name, e)
		}
	}
	return entries
}

func (f flattener) entry(kind, name string, e *entry) *section {
	result := &section{rows: map[string]row{}}
	f.addBody(result, e.body)
	stability := e.head.Stability
	if e.head.Community {
		stability = "community"
	}
	result.rows["entry "+kind] = row{words: words(stability, when(e.head.Label, "label"), keyed("scope", e.head.Scope))}
	if e.head.Docs != "" {
		result.rows["docs page"] = row{words: e.head.Docs}
	}
	for export, alloyType := range e.exports {
		result.rows["export "+export] = row{words: words(alloyType, keyed("secret_when", secretWhen[name][export]))}
	}
	return result
}

func (f flattener) shape(s *shape) *section {
	if s == nil {
		return nil
	}
	name := f.names.nameOfShape[s]
	if f.sections[name] == nil {
		origin, _, _ := strings.Cut(name, "#")
		f.sections[name] = &section{rows: map[string]row{}, origin: origin}
		f.addBody(f.sections[name], s)
	}
	return f.sections[name]
}

func (f flattener) addBody(to *section, s *shape) {
	if s.open != "" {
		to.rows["open "+s.open] = row{}
	}
	for _, name := range sortedKeys(s.attributes) {
		a := s.attributes[name]
		r := row{shape: f.shape(a.fieldsShape), words: words(a.Type, when(a.Required, "required"),
			when(a.Deprecated, "deprecated"), keyed("format", a.Format), when(a.Anchored, "anchored"),
			when(a.IgnoreCase, "ignore_case"), when(a.Documented, "documented"))}
		if len(a.Values) > 0 {
			r.words += " values=" + strings.Join(a.Values, "|")
		}
		if a.Default != nil {
			r.tail = "= " + toJSON(a.Default)
		}
		to.rows["attribute "+name] = r
	}
	for _, name := range sortedKeys(s.blocks) {
		b := s.blocks[name]
		to.rows["block "+name] = row{shape: f.shape(b.body), words: words(when(b.Required, "required"),
			when(b.Repeatable, "repeatable"), when(b.body.labelled, "label"), when(b.Deprecated, "deprecated"), keyed("enum", b.Enum))}
	}
}

func when(holds bool, word string) string {
	if holds {
		return word
	}
	return ""
}

func keyed(key, value string) string { return when(value != "", key+"="+value) }

// words skips the empty ones.
func words(all ...string) string {
	var kept []string
	for _, word := range all {
		if word != "" {
			kept = append(kept, word)
		}
	}
	return strings.Join(kept, " ")
}
