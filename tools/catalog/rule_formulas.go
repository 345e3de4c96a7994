package main

// Conditions on a block's settings, and their normal form: alternatives, each a list of tests that hold together.

import "strings"

// A test is spelled as in docs/rules.md. A kind that starts with "!" is the opposite of one that has no other name.
type test struct {
	kind   string
	fields []setting
	words  []string
}

// A formula is a test, or joins others. The opposite of what is not understood is not understood either.
type formula struct {
	operator string // "and", "or", or empty for a test.
	operands []formula
	test
}

const (
	unknownKind     = "unknown" // Its word is the source text.
	maxAlternatives = 500
)

var (
	always = formula{operator: "and"}
	never  = formula{operator: "or"}

	oppositeKinds = [][2]string{{"set", "unset"}, {"written", "absent"}, {"changed", "default"}, {"in", "not-in"},
		{"has", "lacks"}, {"like", "unlike"}, {"<", ">="}, {"<=", ">"}, {unknownKind, unknownKind}}

	// The kinds of which two can be joined into one: by their fields, or by their words if the field is the same.
	joinedByFields = map[string]string{"set": "or", "written": "or", "changed": "or", "unset": "and", "absent": "and", "default": "and"}
	joinedByWords  = map[string]string{"in": "or", "not-in": "and"}
)

func holds(kind string, field setting, words ...string) formula {
	return formula{test: test{kind, []setting{field}, words}}
}

func notUnderstood(source string) formula {
	return formula{test: test{kind: unknownKind, words: []string{source}}}
}

func and(operands ...formula) formula { return join("and", operands) }
func or(operands ...formula) formula  { return join("or", operands) }

func (f formula) is(constant formula) bool {
	return f.operator == constant.operator && len(f.operands) == 0
}

func join(operator string, operands []formula) formula {
	joined := formula{operator: operator}
	for _, operand := range operands {
		switch {
		case operand.operator == operator:
			joined.operands = append(joined.operands, operand.operands...)
		case operand.operator != "" && len(operand.operands) == 0:
			return operand
		default:
			joined.operands = append(joined.operands, operand)
		}
	}
	if len(joined.operands) == 1 {
		return joined.operands[0]
	}
	return joined
}

func not(f formula) formula {
	if f.operator == "" {
		return formula{test: f.opposite()}
	}
	opposite := formula{operator: map[string]string{"and": "or", "or": "and"}[f.operator]}
	for _, operand := range f.operands {
		opposite.operands = append(opposite.operands, not(operand))
	}
	return opposite
}

func (t test) opposite() test {
	for _, pair := range oppositeKinds {
		for side, kind := range pair {
			if kind == t.kind {
				return test{pair[1-side], t.fields, t.words}
			}
		}
	}
	return test{strings.TrimPrefix("!"+t.kind, "!!"), t.fields, t.words}
}

func (t test) isOfMembers() bool { return len(t.fields) > 0 && t.fields[0].isMember }

func (f formula) mentionsMembers() bool {
	for _, operand := range f.operands {
		if operand.mentionsMembers() {
			return true
		}
	}
	return len(f.fields) > 0 && (f.fields[0].isMember || f.fields[0].loopDepth > 0)
}

// merged gives one test for two, if there is one.
func merged(operator string, a, b test) (test, bool) {
	switch {
	case a.kind != b.kind:
	case joinedByFields[a.kind] == operator && a.fields[0].loop() == b.fields[0].loop():
		fields := append([]setting{}, a.fields...)
		for _, field := range b.fields {
			if !a.mentions(field) {
				fields = append(fields, field)
			}
		}
		return test{a.kind, fields, nil}, true
	case joinedByWords[a.kind] == operator && a.fields[0].spell(nil) == b.fields[0].spell(nil):
		return test{a.kind, a.fields, sortedDistinct(append(append([]string{}, a.words...), b.words...))}, true
	}
	return test{}, false
}

func (t test) mentions(field setting) bool {
	for _, own := range t.fields {
		if own.spell(nil) == field.spell(nil) {
			return true
		}
	}
	return false
}

func addTest(operator string, tests []test, next test) []test {
	tests = append([]test{}, tests...)
	for i, known := range tests {
		if both, ok := merged(operator, known, next); ok {
			tests[i] = both
			return tests
		}
		if known.spell(nil) == next.spell(nil) {
			return tests
		}
	}
	return append(tests, next)
}

func (f formula) alternatives() [][]test {
	switch f.operator {
	case "or":
		var singles []test
		var others [][]test
		for _, operand := range f.operands {
			for _, alternative := range operand.alternatives() {
				if len(alternative) == 1 {
					singles = addTest("or", singles, alternative[0])
				} else {
					others = append(others, alternative)
				}
			}
		}
		for _, single := range singles {
			others = append(others, []test{single})
		}
		return others
	case "and":
		product := [][]test{nil}
		for _, operand := range f.operands {
			if product = multiply(product, operand.alternatives()); len(product) > maxAlternatives {
				return notUnderstood("too many cases").alternatives()
			}
		}
		return product
	}
	return [][]test{{f.test}}
}

func multiply(left, right [][]test) (product [][]test) {
	for _, tests := range left {
		for _, more := range right {
			all := tests
			for _, next := range more {
				all = addTest("and", all, next)
			}
			if !isContradiction(all) {
				product = append(product, all)
			}
		}
	}
	return product
}

// implies knows only the cases that make records shorter.
func implies(a, b test) bool {
	switch {
	case a.kind == unknownKind || b.kind == unknownKind:
		return false
	case a.spell(nil) == b.spell(nil):
		return true
	case joinedByFields[a.kind] == "or" && (a.kind == b.kind || a.kind == "set" && b.kind == "written"):
		for _, field := range a.fields {
			if !b.mentions(field) {
				return false
			}
		}
		return true
	case joinedByFields[b.kind] == "and" && a.kind == b.kind:
		return implies(b.opposite(), a.opposite())
	case a.kind == "in" && b.kind == "set":
		return b.mentions(a.fields[0]) && sortedDistinct(a.words)[0] != ""
	case a.kind == "in" && (b.kind == "in" || b.kind == "not-in") && b.mentions(a.fields[0]):
		shared := len(a.words) + len(b.words) - len(sortedDistinct(append(append([]string{}, a.words...), b.words...)))
		return b.kind == "in" && shared == len(a.words) || b.kind == "not-in" && shared == 0
	}
	return false
}

func isContradiction(tests []test) bool {
	for _, a := range tests {
		for _, b := range tests {
			if implies(a, b.opposite()) {
				return true
			}
		}
	}
	return false
}

func anyImplies(tests []test, consequence test) bool {
	for _, t := range tests {
		if implies(t, consequence) {
			return true
		}
	}
	return false
}

func withoutImplied(tests []test) []test {
	var kept []test
	for i, t := range tests {
		if !anyImplies(kept, t) && !anyImplies(tests[i+1:], t) {
			kept = append(kept, t)
		}
	}
	return kept
}

// covers tells whether general holds wherever special does.
func covers(general, special []test) bool {
	for _, t := range general {
		if !anyImplies(special, t) {
			return false
		}
	}
	return true
}
