package main

// Joins the releases into one table, in which each fact is written once with the releases that it holds for.

import (
	"fmt"
	"strings"
)

// A history is what stands at one place in a config, by release; nil where the place does not exist.
type history struct {
	sections []*section
	name     string
	// Of a shape: the longest history that agrees with it, which is written in its stead.
	longest *history
}

type releaseTable struct {
	releases []release
	added    int
	entries  map[string]*history
	library  *history
	shapes   []*history // In the order they were met, which keeps the output stable.
	byKey    map[string]*history
}

func newReleaseTable(releases []release) *releaseTable {
	t := &releaseTable{releases: releases, entries: map[string]*history{}, byKey: map[string]*history{}}
	t.library = t.newHistory("$library")
	return t
}

func (t *releaseTable) newHistory(name string) *history {
	return &history{sections: make([]*section, len(t.releases)), name: name}
}

// add takes the releases in order.
func (t *releaseTable) add(entries map[string]*section, library []string) {
	for name, e := range entries {
		if t.entries[name] == nil {
			t.entries[name] = t.newHistory(name)
		}
		t.entries[name].sections[t.added] = e
	}
	names := &section{rows: map[string]row{}}
	for _, name := range library {
		names.rows["name "+name] = row{}
	}
	t.library.sections[t.added] = names
	t.added++
}

func (h *history) rowKeys() []string {
	var keys []string
	for _, s := range h.sections {
		if s != nil {
			keys = append(keys, sortedKeys(s.rows)...)
		}
	}
	return sortedDistinct(keys)
}

func (h *history) length() (length int) {
	for _, s := range h.sections {
		if s != nil {
			length++
		}
	}
	return length
}

func (h *history) covers(other *history) bool {
	for i, s := range other.sections {
		if s != nil && s != h.sections[i] {
			return false
		}
	}
	return true
}

// shapeAt is nil if the row never has a shape.
func (t *releaseTable) shapeAt(parent *history, rowKey string) *history {
	child, key := t.newHistory(""), ""
	for i, s := range parent.sections {
		if s != nil && s.rows[rowKey].shape != nil {
			child.sections[i] = s.rows[rowKey].shape
			key += fmt.Sprintf("%p", child.sections[i])
		}
	}
	if key != "" && t.byKey[key] == nil {
		t.byKey[key], t.shapes = child, append(t.shapes, child)
		t.findShapes(child)
	}
	return t.byKey[key]
}

func (t *releaseTable) findShapes(parent *history) {
	for _, key := range parent.rowKeys() {
		t.shapeAt(parent, key)
	}
}

// shareShapes lets a young component use the shape of an old one, as its own rows limit the releases.
func (t *releaseTable) shareShapes() {
	for _, name := range sortedKeys(t.entries) {
		t.findShapes(t.entries[name])
	}
	for _, h := range t.shapes {
		h.longest = h
		for _, other := range t.shapes {
			if other.covers(h) && other.length() > h.longest.length() {
				h.longest = other
			}
		}
	}
}

// renderEntries gives their sections and those of their shapes, by name.
func (t *releaseTable) renderEntries() map[string]string {
	t.shareShapes()
	texts := map[string]string{}
	for _, name := range sortedKeys(t.entries) {
		t.renderSection(t.entries[name], texts)
	}
	return texts
}

func (t *releaseTable) render() string {
	texts := t.renderEntries()
	t.renderSection(t.library, texts)
	texts["$releases"] = "[$releases]\n"
	for _, r := range t.releases {
		texts["$releases"] += fmt.Sprintf("release %s %s\n", r.name, r.revision)
	}
	texts["$removed"] = "[$removed]\n"
	for _, name := range sortedKeys(removedComponents) {
		texts["$removed"] += words(removedComponents[name].From, name, removedComponents[name].Replacement) + "\n"
	}
	return joinSections(texts)
}

func joinSections(texts map[string]string) string {
	text := "# Written by tools/catalog from grafana/alloy (Apache-2.0). docs/catalog.md has the format.\n"
	for _, name := range sortedKeys(texts) {
		text += "\n" + texts[name]
	}
	return text
}

// nameShape also renders it. Shapes start with `~`, so that they sort after the entries.
func (t *releaseTable) nameShape(h *history, texts map[string]string) string {
	if h.name != "" {
		return h.name
	}
	base := ""
	for _, s := range h.sections {
		if s != nil {
			base = "~" + s.origin[strings.LastIndex(s.origin, ".")+1:]
		}
	}
	h.name = base
	for variant := 2; texts[h.name] != ""; variant++ {
		h.name = fmt.Sprint(base, "#", variant)
	}
	texts[h.name] = h.name // Taken, as it may hold itself.
	t.renderSection(h, texts)
	return h.name
}

func (t *releaseTable) renderSection(h *history, texts map[string]string) {
	whole := spellReleases(t.releases, func(i int) bool { return h.sections[i] != nil })
	lines := []string{words("["+h.name+"]", when(whole != "..", "@"+whole))}
	for _, key := range h.rowKeys() {
		versions := t.versionsOfRow(h, key, texts)
		written := map[string]bool{"": true}
		for _, version := range versions {
			if !written[version] {
				written[version] = true
				held := spellReleases(t.releases, func(i int) bool { return versions[i] == version })
				lines = append(lines, words(key, when(held != whole, "@"+held), strings.TrimSpace(version)))
			}
		}
	}
	texts[h.name] = strings.Join(lines, "\n") + "\n"
}

// versionsOfRow gives the rest of the row by release. It is empty only where the row is absent.
func (t *releaseTable) versionsOfRow(h *history, key string, texts map[string]string) []string {
	versions := make([]string, len(h.sections))
	for i, s := range h.sections {
		if s == nil {
			continue
		}
		if r, present := s.rows[key]; present {
			shape := ""
			if r.shape != nil {
				shape = t.nameShape(t.shapeAt(h, key).longest, texts)
			}
			versions[i] = " " + words(r.words, shape, r.tail)
		}
	}
	return versions
}
