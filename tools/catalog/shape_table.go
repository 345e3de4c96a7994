package main

// Names the shapes, so that each distinct body is written once.

import (
	"fmt"
	"strings"
)

type shapeTable struct {
	nameOfShape map[*shape]string
	nameOfText  map[string]string
	textOfName  map[string]string
	started     map[*shape]bool
	uses        map[*shape]int
}

func newShapeTable() *shapeTable {
	return &shapeTable{
		nameOfShape: map[*shape]string{},
		nameOfText:  map[string]string{},
		textOfName:  map[string]string{},
		started:     map[*shape]bool{},
		uses:        map[*shape]int{},
	}
}

// add gives the name by which to refer to the shape.
func (t *shapeTable) add(s *shape) string {
	t.uses[s]++
	if name := t.nameOfShape[s]; name != "" {
		return name
	}
	if t.started[s] { // It holds itself, so it needs a name before it has a text.
		t.nameOfShape[s] = t.reserveName(s)
		return t.nameOfShape[s]
	}
	t.started[s] = true
	text := renderBody(s, t)
	name := t.nameOfShape[s]
	if name == "" {
		name = t.nameOfText[text]
	}
	if name == "" {
		name = t.reserveName(s)
	}
	t.nameOfShape[s], t.nameOfText[text], t.textOfName[name] = name, name, text
	return name
}

func (t *shapeTable) reserveName(s *shape) string {
	base := strings.ToLower(strings.ReplaceAll(s.name, "/", "."))
	name := base
	for variant := 2; ; variant++ {
		if _, taken := t.textOfName[name]; !taken {
			t.textOfName[name] = ""
			return name
		}
		name = fmt.Sprintf("%s#%d", base, variant)
	}
}

// adoptCommonNames renames equal shapes after the most used of them. That name is more
// telling than the first met, and less likely to change with the next release.
func (t *shapeTable) adoptCommonNames(shapes []*shape) {
	mostUsed := map[string]*shape{}
	for _, s := range shapes {
		best := mostUsed[t.nameOfShape[s]]
		if best == nil || t.uses[s] > t.uses[best] || t.uses[s] == t.uses[best] && s.name < best.name {
			mostUsed[t.nameOfShape[s]] = s
		}
	}
	for s, name := range t.nameOfShape {
		s.name = mostUsed[name].name
	}
}
