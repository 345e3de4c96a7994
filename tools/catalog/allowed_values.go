package main

// Finds the strings that an UnmarshalText method accepts.

import "go/ast"

// allowedValues understands one switch over constants with a failing default, or one
// look-up in a package-level map. For anything else it gives nothing, since an
// incomplete set would condemn valid configs.
func allowedValues(decoder *function) (values []string, ignoreCase bool) {
	decisions, complete := 0, false
	ast.Inspect(decoder.Body, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			ignoreCase = ignoreCase || node.Sel.Name == "ToLower"
		case *ast.SwitchStmt:
			decisions++
			values, complete = switchCases(node, decoder.file)
		case *ast.IndexExpr:
			decisions++
			table, known := evaluateAtPackageLevel(expression{node.X, decoder.file}).(mapValue)
			values, complete = sortedKeys[goValue](table), known
		}
		return true
	})
	if decisions != 1 || !complete {
		return nil, false
	}
	return sortedDistinct(values), ignoreCase
}

func switchCases(statement *ast.SwitchStmt, file *goFile) (values []string, complete bool) {
	for _, clause := range statement.Body.List {
		clause := clause.(*ast.CaseClause)
		if isDefault := clause.List == nil; isDefault {
			complete = returnsNewError(clause.Body)
		}
		for _, label := range clause.List {
			value, ok := asString(evaluateAtPackageLevel(expression{label, file}))
			if !ok {
				return nil, false
			}
			values = append(values, value)
		}
	}
	return values, complete
}

func returnsNewError(body []ast.Stmt) bool {
	if len(body) != 1 {
		return false
	}
	statement, ok := body[0].(*ast.ReturnStmt)
	if !ok || len(statement.Results) != 1 {
		return false
	}
	_, isCall := statement.Results[0].(*ast.CallExpr)
	return isCall
}
