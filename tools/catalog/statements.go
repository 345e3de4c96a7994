package main

// Runs the straight-line code of the methods that set a block's defaults.

import "go/ast"

// startingValue gives what a block holds before a config is decoded into it,
// given what its parent left there.
func startingValue(blockType goType, inherited goValue, depth int) goValue {
	setter := blockType.method("SetToDefault", "UnmarshalAlloy")
	if setter == nil || depth > maxCallDepth {
		return inherited
	}
	variables := map[string]goValue{setter.receiverName(): inherited}
	setter.call(variables, depth)
	return variables[setter.receiverName()]
}

func (fn *function) receiverName() string {
	if fn.Recv == nil || len(fn.Recv.List[0].Names) == 0 {
		return "_"
	}
	return fn.Recv.List[0].Names[0].Name
}

// call gives the function's result, and leaves its assignments in variables.
func (fn *function) call(variables map[string]goValue, depth int) goValue {
	f := frame{fn.file, variables, depth}
	for _, statement := range fn.Body.List {
		switch statement := statement.(type) {
		case *ast.ReturnStmt:
			if len(statement.Results) != 1 {
				return unknown{}
			}
			return f.evaluate(statement.Results[0])
		case *ast.AssignStmt:
			f.assign(statement)
		case *ast.ExprStmt:
			if call, ok := statement.X.(*ast.CallExpr); ok && fn.Recv != nil {
				f.followNestedSetter(fn, selectorPath(call.Fun))
			}
		default:
			f.forgetAssignmentsIn(statement)
		}
	}
	return unknown{}
}

func (f frame) store(path []string, value goValue) {
	if path != nil {
		f.variables[path[0]] = withField(f.variables[path[0]], path[1:], value)
	}
}

func (f frame) assign(assignment *ast.AssignStmt) {
	for i, target := range assignment.Lhs {
		var value goValue = unknown{}
		if len(assignment.Lhs) == len(assignment.Rhs) {
			value = f.evaluate(assignment.Rhs[i])
		}
		f.store(selectorPath(target), value)
	}
}

// followNestedSetter acts only if callee is receiver.Field.SetToDefault, with any number of fields.
func (f frame) followNestedSetter(method *function, callee []string) {
	last := len(callee) - 1
	if last < 1 || callee[0] != method.receiverName() || callee[last] != "SetToDefault" {
		return
	}
	targetType := resolveType(expression{method.Recv.List[0].Type, method.file})
	target := f.variables[callee[0]]
	for _, name := range callee[1:last] {
		targetType, target = targetType.fieldType(name), fieldOf(target, name)
	}
	f.store(callee[:last], startingValue(targetType, target, f.depth+1))
}

// forgetAssignmentsIn is for branches and loops, which may or may not run.
func (f frame) forgetAssignmentsIn(statement ast.Stmt) {
	ast.Inspect(statement, func(node ast.Node) bool {
		if assignment, ok := node.(*ast.AssignStmt); ok {
			for _, target := range assignment.Lhs {
				f.store(selectorPath(target), unknown{})
			}
		}
		return true
	})
}
