package main

// Turns a case in which a block is refused into a record: a demand, and the conditions under which it is made.

import (
	"regexp"
	"strings"
)

type record struct {
	shape, scope string
	text         string
	paths        [][]string // From the shape, of the fields that it names.
	used         string     // The shape that it applies.
}

var bareWord = regexp.MustCompile(`^[\w.+*:/$-]+$`)

// Of the tests that hold in a refused block, the first in this order is the one that the user is asked to undo.
var blameOrder = []string{"!use !is !matches !at-most-one", "unset absent not-in unlike lacks < <= > >=", "set written changed", "in like has"}

func (t test) spell(scope []string) string {
	var fields, words []string
	for _, field := range t.fields {
		fields = append(fields, field.spell(scope))
	}
	for _, word := range t.words {
		if strings.Contains(word, `"`) || strings.Contains(word, `\`) {
			word = "`" + word + "`"
		} else if !bareWord.MatchString(word) {
			word = `"` + word + `"`
		}
		words = append(words, word)
	}
	if joinedByFields[t.kind] != "" || strings.HasSuffix(t.kind, "at-most-one") || len(fields) == 0 {
		return strings.Join(append(append([]string{t.kind}, fields...), words...), " ")
	}
	return strings.Join(append(append([]string{fields[0], t.kind}, fields[1:]...), words...), " ")
}

func blameRank(t test, isLast bool) int {
	if t.kind == "unset" && len(t.fields) == 1 && t.fields[0].role == "block" && !isLast { // It chose a branch.
		return len(blameOrder)
	}
	if t.isOfMembers() {
		return -1
	}
	if t.kind == ">" && len(t.words) == 1 && t.words[0] == "0" { // It says that the field is set.
		return 2
	}
	for rank, kinds := range blameOrder {
		if strings.Contains(" "+kinds+" ", " "+t.kind+" ") {
			return rank
		}
	}
	return len(blameOrder)
}

func isOneSet(t test) bool { return t.kind == "set" && len(t.fields) == 1 }

func splitDemand(tests []test) (demand test, conditions []test) {
	best := 0
	for i, t := range tests {
		if blameRank(t, i == len(tests)-1) <= blameRank(tests[best], false) {
			best = i
		}
	}
	if best > 0 && isOneSet(tests[best-1]) && isOneSet(tests[best]) && len(tests[best-1].fields[0].path) == len(tests[best].fields[0].path) {
		pair := test{kind: "at-most-one", fields: []setting{tests[best-1].fields[0], tests[best].fields[0]}}
		return pair, append(append(conditions, tests[:best-1]...), tests[best+1:]...)
	}
	return tests[best].opposite(), append(append(conditions, tests[:best]...), tests[best+1:]...)
}

// scopeOf gives the innermost block that must be there for the tests to hold.
func scopeOf(tests []test) (scope []string, rest []test) {
	for _, t := range tests {
		for _, field := range t.fields {
			if field.loopDepth > len(scope) {
				scope = field.path[:field.loopDepth]
			}
		}
	}
	for _, t := range tests {
		switch {
		case isOneSet(t) && leadsTo(t.fields[0].path, scope):
		case isOneSet(t) && leadsTo(scope, t.fields[0].path) && isEntered(t.fields[0], tests):
			scope = t.fields[0].path
		default:
			rest = append(rest, t)
		}
	}
	return scope, rest
}

func leadsTo(start, path []string) bool {
	return len(start) <= len(path) && strings.Join(start, "/") == strings.Join(path[:len(start)], "/")
}

func isEntered(block setting, tests []test) bool {
	for _, t := range tests {
		if len(t.fields) > 0 && len(t.fields[0].path) > len(block.path) && leadsTo(block.path, t.fields[0].path) {
			return true
		}
	}
	return false
}

// newRecord fails if the format cannot say it.
func newRecord(shape string, tests []test, defaults map[string]defaultFacts) (record, bool) {
	scope, tests := scopeOf(withoutImplied(tests))
	if len(tests) == 0 {
		return record{}, false
	}
	demand, conditions := splitDemand(tests)
	if demand.kind == "use" {
		if len(scope) > 0 {
			return record{}, false
		}
	} else if strings.HasPrefix(demand.kind, "!") {
		return record{}, false
	}
	r := record{shape: shape, scope: strings.Join(scope, "/"), text: demand.spell(scope)}
	if demand.kind == "use" {
		r.used = demand.words[0]
	}
	for _, condition := range conditions {
		if strings.HasPrefix(condition.kind, "!") || condition.kind == "is" || condition.kind == "use" || condition.isOfMembers() {
			return record{}, false
		}
		r.text += "; if " + condition.spell(scope)
	}
	for _, t := range tests {
		for _, field := range t.fields {
			r.paths = append(r.paths, field.path)
			// A rule cannot see a default that the catalog lacks.
			guard := "; if written " + field.viewed("").spell(scope)
			if field.role == "attr" && !defaults[field.goField].isKnown && t.kind != "written" && !strings.Contains(r.text, guard) {
				r.text += guard
			}
		}
	}
	return r, true
}

// withoutSpecialCases drops each alternative that another one covers.
func withoutSpecialCases(alternatives [][]test) (kept [][]test) {
	for i, special := range alternatives {
		isCovered := false
		for j, general := range alternatives {
			isCovered = isCovered || i != j && covers(general, special) && (j < i || !covers(special, general))
		}
		if !isCovered {
			kept = append(kept, special)
		}
	}
	return kept
}
