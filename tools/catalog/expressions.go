package main

// Evaluates the Go expressions that defaults are written in. Any other is unknown, and yields no default.

import (
	"go/ast"
	"go/constant"
	"go/token"
)

// maxCallDepth stops at definitions that refer to themselves.
const maxCallDepth = 40

// A frame is one call of a function, or the package level.
type frame struct {
	file      *goFile
	variables map[string]goValue
	depth     int
}

func evaluateAtPackageLevel(e expression) goValue { return frame{file: e.file}.evaluate(e.syntax) }

func (f frame) evaluate(syntax ast.Expr) goValue { return f.evaluateAs(syntax, expression{}) }

// evaluateAs takes the type for a composite literal that leaves its own out.
func (f frame) evaluateAs(syntax ast.Expr, impliedType expression) goValue {
	if f.depth > maxCallDepth {
		return unknown{}
	}
	switch syntax := bare(syntax).(type) {
	case *ast.BasicLit:
		return constant.MakeFromLiteral(syntax.Value, syntax.Kind, 0)
	case *ast.Ident:
		return f.evaluateIdentifier(syntax)
	case *ast.SelectorExpr:
		return f.evaluateName(syntax)
	case *ast.UnaryExpr:
		if operand, ok := f.evaluate(syntax.X).(constant.Value); ok && syntax.Op == token.SUB {
			return constant.UnaryOp(syntax.Op, operand, 0)
		}
	case *ast.BinaryExpr:
		return f.evaluateBinary(syntax)
	case *ast.CompositeLit:
		if syntax.Type != nil {
			impliedType = expression{syntax.Type, f.file}
		}
		return f.evaluateComposite(syntax, resolveType(impliedType))
	case *ast.CallExpr:
		return f.evaluateCall(syntax)
	}
	return unknown{}
}

func (f frame) evaluateIdentifier(identifier *ast.Ident) goValue {
	if value, ok := f.variables[identifier.Name]; ok {
		return value
	}
	switch identifier.Name {
	case "true", "false":
		return constant.MakeBool(identifier.Name == "true")
	case "nil":
		return nil
	}
	return f.evaluateName(identifier)
}

func (f frame) evaluateName(syntax ast.Expr) goValue {
	pkg, name := expression{syntax, f.file}.lookUp()
	if pkg != nil {
		if definition, ok := pkg.values[name]; ok {
			return frame{file: definition.file, depth: f.depth + 1}.evaluate(definition.syntax)
		}
	} else if number, ok := externalConstants[name]; ok {
		return constant.MakeInt64(number)
	} else if selector, ok := syntax.(*ast.SelectorExpr); ok && name == "" {
		return fieldOf(f.evaluate(selector.X), selector.Sel.Name)
	}
	return unknown{}
}

func (f frame) evaluateBinary(syntax *ast.BinaryExpr) goValue {
	left, leftKnown := f.evaluate(syntax.X).(constant.Value)
	right, rightKnown := f.evaluate(syntax.Y).(constant.Value)
	if !leftKnown || !rightKnown {
		return unknown{}
	}
	switch syntax.Op {
	case token.ADD, token.SUB, token.MUL:
		return constant.BinaryOp(left, syntax.Op, right)
	case token.SHL:
		if bits, exact := constant.Uint64Val(constant.ToInt(right)); exact {
			return constant.Shift(constant.ToInt(left), syntax.Op, uint(bits))
		}
	}
	return unknown{}
}

func (f frame) evaluateComposite(literal *ast.CompositeLit, literalType goType) goValue {
	switch underlying := literalType.underlying.syntax.(type) {
	case *ast.StructType:
		return f.evaluateStruct(literal)
	case *ast.MapType:
		return f.evaluateMap(literal, literalType.underlying.sibling(underlying.Value))
	case *ast.ArrayType:
		list := listValue{}
		for _, element := range literal.Elts {
			list = append(list, f.evaluateAs(element, literalType.underlying.sibling(underlying.Elt)))
		}
		return list
	}
	return unknown{}
}

func (f frame) evaluateStruct(literal *ast.CompositeLit) goValue {
	fields, ok := keyedFields(literal)
	if !ok {
		return unknown{}
	}
	value := structValue{}
	for name, syntax := range fields {
		value[name] = f.evaluate(syntax)
	}
	return value
}

func (f frame) evaluateMap(literal *ast.CompositeLit, elementType expression) goValue {
	value := mapValue{}
	for _, element := range literal.Elts {
		pair, ok := element.(*ast.KeyValueExpr)
		if !ok {
			return unknown{}
		}
		key, ok := asString(f.evaluate(pair.Key))
		if !ok {
			return unknown{}
		}
		value[key] = f.evaluateAs(pair.Value, elementType)
	}
	return value
}

func (f frame) evaluateCall(call *ast.CallExpr) goValue {
	pkg, name := expression{bare(call.Fun), f.file}.lookUp()
	isConversion := pkg != nil && pkg.types[name] != nil
	if len(call.Args) == 1 && (isConversion || transparentCalls[name]) {
		return f.evaluate(call.Args[0])
	}
	if len(call.Args) == 0 && pkg != nil && pkg.functions[name] != nil {
		return pkg.functions[name].call(map[string]goValue{}, f.depth+1)
	}
	return unknown{}
}
