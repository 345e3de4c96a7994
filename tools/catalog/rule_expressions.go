package main

// Reads the Go expressions that conditions are written in.

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strings"
)

var mirroredOperators = map[token.Token]token.Token{token.EQL: token.EQL, token.NEQ: token.NEQ,
	token.LSS: token.GTR, token.GTR: token.LSS, token.LEQ: token.GEQ, token.GEQ: token.LEQ}

// truthOf is for a bool, or for an error, which is true if it is there.
func (w *walk) truthOf(syntax ast.Expr) formula {
	if truth, ok := w.asTruth(w.evaluate(syntax)); ok {
		return truth
	}
	if dottedName(syntax) == "nil" {
		return never
	}
	return notUnderstood(types.ExprString(syntax))
}

func (w *walk) asTruth(value any) (formula, bool) {
	switch value := value.(type) {
	case formula:
		return value, true
	case setting:
		return w.about("set", value), value.goType.external == "bool"
	case constant.Value:
		if value.Kind() == constant.Bool {
			return map[bool]formula{true: always, false: never}[constant.BoolVal(value)], true
		}
	}
	return never, false
}

// about makes a test, of the value that the user wrote.
func (w *walk) about(kind string, field setting, words ...string) formula {
	if field.isUpper {
		words = strings.Split(strings.ToLower(strings.Join(words, "\n")), "\n")
	}
	if kind == "set" && field.isMember {
		return holds("not-in", field, "")
	}
	return w.unlessOverwritten(holds(kind, field, words...), field)
}

func (w *walk) unlessOverwritten(f formula, field setting) formula {
	for length := range field.path {
		if overwritten, ok := w.overwritten[strings.Join(field.path[:length+1], "/")]; ok {
			f = or(and(not(overwritten), f), and(overwritten, notUnderstood(field.spell(nil)+" after it is changed")))
		}
	}
	return f
}

// evaluate gives nil for what it does not understand.
func (w *walk) evaluate(syntax ast.Expr) any {
	switch syntax := bare(syntax).(type) {
	case *ast.Ident:
		if local := w.find(syntax.Name); local != nil {
			return local.value
		}
	case *ast.SelectorExpr:
		switch owner := w.evaluate(syntax.X).(type) {
		case setting:
			return owner.selected(syntax.Sel.Name)
		case structValue:
			if field := fieldOf(owner, syntax.Sel.Name); field != nil {
				return field
			}
			return zeroValue{}
		}
	case *ast.UnaryExpr:
		if syntax.Op == token.NOT {
			return not(w.truthOf(syntax.X))
		}
	case *ast.BinaryExpr:
		if syntax.Op == token.LAND {
			return and(w.truthOf(syntax.X), w.truthOf(syntax.Y))
		} else if syntax.Op == token.LOR {
			return or(w.truthOf(syntax.X), w.truthOf(syntax.Y))
		} else if mirroredOperators[syntax.Op] != token.ILLEGAL {
			return w.compare(syntax)
		}
	case *ast.IndexExpr:
		table, isTable := w.evaluate(syntax.X).(mapValue)
		if key, ok := w.evaluate(syntax.Index).(setting); ok && isTable && len(table) > 0 {
			return w.about("in", key, sortedKeys[goValue](table)...)
		}
		return nil
	case *ast.CompositeLit:
		if _, isList := syntax.Type.(*ast.ArrayType); isList {
			list := listValue{}
			for _, element := range syntax.Elts {
				list = append(list, w.evaluate(element))
			}
			return list
		}
	case *ast.CallExpr:
		return w.evaluateCall(syntax)
	}
	return w.evaluateConstant(syntax)
}

// A zeroValue is a field that a struct literal leaves out.
type zeroValue struct{}

func (w *walk) evaluateConstant(syntax ast.Expr) any {
	if path := selectorPath(syntax); path != nil && w.find(path[0]) != nil {
		return nil
	}
	if pkg, name := (expression{bare(syntax), w.file}).lookUp(); pkg != nil {
		if call, ok := pkg.values[name].syntax.(*ast.CallExpr); ok && errorMakers[dottedName(call.Fun)] {
			return always
		}
	}
	value := evaluateAtPackageLevel(expression{syntax, w.file})
	if _, isUnknown := value.(unknown); isUnknown {
		return nil
	}
	return value
}

func (w *walk) compare(syntax *ast.BinaryExpr) any {
	left, operator, right := w.evaluate(syntax.X), syntax.Op, w.evaluate(syntax.Y)
	if _, isConstant := left.(constant.Value); isConstant {
		left, operator, right = right, mirroredOperators[operator], left
	}
	if terms, ok := left.(tally); ok {
		return compareTally(terms, operator, right)
	}
	if operator != token.EQL && operator != token.NEQ {
		return w.compareAmounts(left, operator, right)
	}
	differ, ok := w.difference(left, right, syntax.Y).(formula)
	if !ok {
		return nil
	}
	if operator == token.NEQ {
		return differ
	}
	if _, isError := left.(formula); isError && right == nil { // What passes the known checks may fail others.
		return nil
	}
	return not(differ)
}

func (w *walk) difference(left, right any, rightSyntax ast.Expr) any {
	isNil := dottedName(rightSyntax) == "nil"
	if truth, ok := left.(formula); ok {
		if other, ok := w.asTruth(right); ok || isNil {
			return or(and(truth, not(other)), and(not(truth), other))
		}
	}
	field, ok := left.(setting)
	if !ok {
		return nil
	}
	text, isText := asString(right)
	switch {
	case isNil && (field.role == "squash" || field.role == "member"):
		return always
	case isNil && field.role == "attr" && (!w.defaults[field.goField].isZero || field.isMember):
		return nil
	case isNil && field.role == "attr":
		return w.about("written", field)
	case isNil || right == any(zeroValue{}) || right != nil && isZero(right):
		return w.about("set", field.viewed(""))
	case strings.HasPrefix(strings.ToLower(dottedName(rightSyntax)), "default") && field.role == "attr":
		return w.about("changed", field)
	case isText:
		return not(w.about("in", field, text))
	}
	return nil
}

func (w *walk) compareAmounts(left any, operator token.Token, right any) any {
	field, ok := left.(setting)
	if !ok || field.isMember {
		return nil
	}
	if other, ok := right.(setting); ok && other.unit == field.unit {
		compared := formula{test: test{kind: operator.String(), fields: []setting{field, other}}}
		return w.unlessOverwritten(w.unlessOverwritten(compared, field), other)
	}
	limit, ok := right.(constant.Value)
	if !ok || limit.Kind() != constant.Int && limit.Kind() != constant.Float {
		return nil
	}
	if field.view == "len" || strings.HasPrefix(field.goType.external, "uint") {
		switch operator.String() + limit.String() {
		case ">0", ">=1":
			return w.about("set", field.viewed(""))
		case "<=0", "<1":
			return not(w.about("set", field.viewed("")))
		}
	}
	return w.about(operator.String(), field, field.amount(limit))
}

func compareTally(terms tally, operator token.Token, right any) any {
	limit, ok := right.(constant.Value)
	if !ok {
		return nil
	}
	several := never
	var fields []setting
	for i, term := range terms {
		several = or(several, and(term, or(terms[:i]...)))
		if len(term.fields) == 1 && (term.kind == "set" || term.kind == "written") {
			fields = append(fields, term.fields[0])
		}
	}
	if len(fields) == len(terms) {
		several = formula{test: test{kind: "!at-most-one", fields: fields}}
	}
	switch operator.String() + limit.String() {
	case ">1":
		return several
	case "==0":
		return not(or(terms...))
	case "!=1":
		return or(not(or(terms...)), several)
	}
	return nil
}
