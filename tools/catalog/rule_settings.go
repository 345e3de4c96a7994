package main

// The settings of a block, as the Go code that validates it names them.

import (
	"go/ast"
	"go/constant"
	"go/token"
	"strings"
)

// A setting is the block that is being validated, or a field within it.
type setting struct {
	path      []string // Of Alloy's names. A squashed struct adds none.
	loopDepth int      // How much of the path leads to the repeated block that a loop is at.
	role      string   // As in structField. The block itself counts as squashed.
	goType    goType
	goField   string // "owner.name", which keys what is known of its default.
	view      string
	isMember  bool // It stands for each member of the list.
	isUpper   bool // It is compared in upper case.
	unit      int64
}

func (s setting) loop() string { return strings.Join(s.path[:s.loopDepth], "/") }

// spell names the setting from the block that scope leads to.
func (s setting) spell(scope []string) string {
	shared := 0
	for shared < len(scope) && shared < len(s.path)-1 && scope[shared] == s.path[shared] {
		shared++
	}
	text := strings.Repeat("../", len(scope)-shared) + strings.Join(s.path[shared:], "/")
	if s.view != "" {
		return s.view + "(" + text + ")"
	}
	return text
}

func (s setting) viewed(view string) setting {
	s.view = view
	return s
}

func (s setting) child(field structField) setting {
	child := setting{path: s.path, loopDepth: s.loopDepth, role: field.role, goType: resolveType(field.typeSyntax),
		goField: s.goType.nameOr("") + "." + field.name}
	if field.role != "squash" {
		child.path = append(append([]string{}, s.path...), field.name)
	}
	return child
}

// selected gives a field by its Go name, or nil.
func (s setting) selected(goName string) any {
	if s.role == "attr" {
		if goName == "URL" || goName == "Value" { // What the wrappers of a URL and of a secret hold.
			return s
		}
		return nil
	}
	for _, field := range s.goType.fields() {
		if field.goName == goName && field.role != "" && field.role != "label" {
			return s.child(field)
		}
	}
	return nil
}

// leaves gives the attributes and optional blocks that a squashed struct adds.
func (s setting) leaves() (leaves []setting) {
	if s.role != "squash" {
		return []setting{s}
	}
	for _, field := range s.goType.fields() {
		_, isPointer := field.typeSyntax.syntax.(*ast.StarExpr)
		if field.role == "attr" || field.role == "squash" || field.role == "block" && isPointer {
			leaves = append(leaves, s.child(field).leaves()...)
		}
	}
	return leaves
}

// amount spells a constant that the setting is compared with.
func (s setting) amount(value constant.Value) string {
	if s.unit != 0 {
		value = constant.BinaryOp(value, token.MUL, constant.MakeInt64(s.unit))
	}
	alloyType, format := "number", ""
	if constant.Sign(value) == 0 {
		return "0"
	} else if s.view == "" && s.goType.external == "time.Duration" {
		alloyType = "duration"
	} else if s.view == "" && stringFormats[s.goType.external] != "" {
		format = stringFormats[s.goType.external]
	}
	literal, _ := scalarLiteral(value, alloyType, format)
	return strings.Trim(toJSON(literal), `"`)
}

// hasPath tells whether a block of the type has the field that Alloy's names lead to.
func hasPath(t goType, path []string) bool {
	if element, isList := t.listElement(); isList {
		t = element
	}
	if len(path) == 0 {
		return true
	}
	for _, field := range t.fields() {
		inner := resolveType(field.typeSyntax)
		member := strings.TrimPrefix(path[0], field.name+".")
		if field.role == "squash" && hasPath(inner, path) || field.name == path[0] && hasPath(inner, path[1:]) ||
			field.role == "enum" && member != path[0] && hasPath(inner, append([]string{member}, path[1:]...)) {
			return true
		}
	}
	return false
}

// What is known of a field's default, over all the blocks that have the field.
type defaultFacts struct {
	isKnown, isZero bool
}

func (x *extractor) readDefaultFacts() map[string]defaultFacts {
	facts := map[string]defaultFacts{}
	for _, s := range x.shapes {
		for _, a := range s.attributes {
			if before, isSeen := facts[a.goField]; isZero(a.start) || a.Required || a.Default != nil && !a.Documented {
				facts[a.goField] = defaultFacts{true, isZero(a.start) && (!isSeen || before.isZero)}
			}
		}
	}
	return facts
}

func isZero(value goValue) bool {
	switch value := value.(type) {
	case constant.Value:
		return value.ExactString() == `""` || value.ExactString() == "0" || value.ExactString() == "false"
	case listValue:
		return len(value) == 0
	case mapValue:
		return len(value) == 0
	}
	return value == nil
}
