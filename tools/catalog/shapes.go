package main

// Describes a Go struct as the body of a block.

import (
	"fmt"
	"go/ast"
)

// What a body may hold besides the attributes and blocks that it lists.
const (
	openToAttributes = "attributes"
	openToConfig     = "config"
	openToAll        = "all"
)

type shape struct {
	name       string
	open       string
	labelled   bool
	goType     goType
	attributes map[string]*attribute
	blocks     map[string]*block
	docRows    map[string][]docRow // By attribute, from every page that uses the shape.
}

// The fields are in the order of the output.
type block struct {
	Shape      string `json:"shape"`
	Required   bool   `json:"required,omitempty"`
	Repeatable bool   `json:"repeatable,omitempty"`
	Label      bool   `json:"label,omitempty"`
	Enum       string `json:"enum,omitempty"`
	Deprecated bool   `json:"deprecated,omitempty"`

	body *shape
}

func (x *extractor) newShape(name, open string) *shape {
	s := &shape{
		name:       name,
		open:       open,
		attributes: map[string]*attribute{},
		blocks:     map[string]*block{},
		docRows:    map[string][]docRow{},
	}
	x.shapes = append(x.shapes, s)
	return s
}

// shapeOf gives one Go type several shapes if its parents give it different defaults.
func (x *extractor) shapeOf(t goType, inherited goValue, nameIfAnonymous string) *shape {
	name, start := t.nameOr(nameIfAnonymous), startingValue(t, inherited, 0)
	key := name + fmt.Sprint(start)
	if known := x.shapesByKey[key]; known != nil {
		return known
	}
	s := x.newShape(name, "")
	s.goType = t
	x.shapesByKey[key] = s // Before its fields, as one of them may lead back here.
	if t.method("UnmarshalAlloy") != nil && !decodedByTags[name] {
		x.warn("%s decodes itself, so anything is allowed in it", name)
		s.open = openToAll
	}
	switch t.underlying.syntax.(type) {
	case *ast.StructType:
		x.addFields(s, t, start)
	case *ast.MapType, *ast.InterfaceType:
		s.open = openToAttributes
	default:
		s.open = openToAttributes
		if t.external != "any" {
			x.warn("%s: cannot resolve the type %s, so anything is allowed in the block", name, t.external)
			s.open = openToAll
		}
	}
	return s
}

func (x *extractor) addFields(s *shape, t goType, start goValue) {
	owner := t.nameOr(s.name)
	for _, field := range t.fields() {
		fieldStart, fullName := fieldOf(start, field.goName), owner+"."+field.name
		switch field.role {
		case "label":
			s.labelled = true
		case "attr":
			s.attributes[field.name] = x.readAttribute(field, fieldStart, fullName)
		case "block":
			s.blocks[field.name] = x.readBlock(field, fieldStart, fullName)
		case "enum":
			x.addEnum(s, field, fullName)
		case "squash":
			squashed := resolveType(field.typeSyntax)
			if squashed.underlying.syntax == nil {
				x.warn("%s: cannot resolve the squashed type %s, so anything is allowed", owner, squashed.external)
				s.open = openToAll
			}
			x.addFields(s, squashed, fieldStart)
		}
	}
}

func (x *extractor) readBlock(field structField, start goValue, fullName string) *block {
	bodyType := resolveType(field.typeSyntax)
	element, repeatable := bodyType.listElement()
	if repeatable {
		bodyType, start = element, nil // Each new element starts from zero.
	}
	return &block{
		Required:   !field.optional,
		Repeatable: repeatable,
		Deprecated: field.deprecated,
		body:       x.shapeOf(bodyType, start, fullName),
	}
}

func (x *extractor) addEnum(s *shape, field structField, fullName string) {
	element, ok := resolveType(field.typeSyntax).listElement()
	if !ok {
		x.source.fail("%s is tagged as an enum, but is not a slice", fullName)
		return
	}
	// Not through shapeOf: a member that holds the enum again would find it half filled.
	members := x.newShape(fullName, "")
	x.addFields(members, element, nil)
	for name, member := range members.blocks {
		s.blocks[field.name+"."+name] = &block{
			Repeatable: true,
			Enum:       field.name,
			Deprecated: member.Deprecated,
			body:       member.body,
		}
	}
}
