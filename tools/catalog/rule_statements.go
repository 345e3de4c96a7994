package main

// Follows a function that validates, and gives the condition under which it returns an error.

import (
	"go/ast"
	"go/token"
	"go/types"
)

const maxInlineDepth = 6

// A variable holds a setting, a formula (a bool, or whether an error is there), a tally, a constant, or nil.
type variable struct {
	value any
	depth int // How many conditions stood round its declaration.
}

// A tally is an int that counts the conditions that hold.
type tally []formula

// A walk is one call. A function that returns a bool is read as one that fails with `true`.
type walk struct {
	*derivation
	file       *goFile
	scopes     []map[string]*variable
	conditions []formula
	fails      formula
	// It has returned without an error. An earlier error needs no such note: the config is refused either way.
	isDone formula
	depth  int
}

// A derivation is what the calls below one Validate method share.
type derivation struct {
	defaults    map[string]defaultFacts
	overwritten map[string]formula // By path: when the code has changed the setting.
}

func (d *derivation) failureOf(fn *function, receiver any, arguments []any, depth int) formula {
	if depth > maxInlineDepth {
		return notUnderstood(fn.Name.Name)
	}
	w := &walk{derivation: d, file: fn.file, scopes: []map[string]*variable{{}}, fails: never, isDone: never, depth: depth}
	w.declare(fn.receiverName(), receiver)
	for _, parameter := range fn.Type.Params.List {
		for _, name := range parameter.Names {
			var argument any
			if len(arguments) > 0 {
				argument, arguments = arguments[0], arguments[1:]
			}
			w.declare(name.Name, argument)
		}
	}
	w.run(fn.Body.List)
	return w.fails
}

func (w *walk) declare(name string, value any) {
	w.scopes[len(w.scopes)-1][name] = &variable{value, len(w.conditions)}
}

func (w *walk) find(name string) *variable {
	for i := len(w.scopes) - 1; i >= 0; i-- {
		if found := w.scopes[i][name]; found != nil {
			return found
		}
	}
	return nil
}

// within runs code in a scope of its own, which is reached only if the condition holds.
func (w *walk) within(condition formula, code func()) {
	w.scopes, w.conditions = append(w.scopes, map[string]*variable{}), append(w.conditions, condition)
	code()
	w.scopes, w.conditions = w.scopes[:len(w.scopes)-1], w.conditions[:len(w.conditions)-1]
}

func (w *walk) here() formula { return and(w.conditions...) }

func (w *walk) failIf(condition formula) {
	w.fails = or(w.fails, and(not(w.isDone), w.here(), condition))
}

// run tells whether the statements always end in an error.
func (w *walk) run(statements []ast.Stmt) (alwaysFails bool) {
	for _, statement := range statements {
		switch statement := statement.(type) {
		case *ast.ReturnStmt:
			return w.runReturn(statement) && len(statements) == 1
		case *ast.IfStmt:
			w.within(always, func() { w.runIf(statement) })
		case *ast.SwitchStmt:
			w.within(always, func() { w.runSwitch(statement) })
		case *ast.RangeStmt:
			w.runRange(statement)
		case *ast.AssignStmt:
			w.runAssignment(statement)
		case *ast.DeclStmt:
			w.runDeclaration(statement.Decl.(*ast.GenDecl))
		case *ast.IncDecStmt:
			w.runIncrement(statement)
		case *ast.ExprStmt, *ast.DeferStmt:
		default:
			w.failIf(notUnderstood("a statement of another kind"))
			w.isDone = or(w.isDone, and(w.here(), notUnderstood("a statement of another kind")))
		}
	}
	return false
}

func (w *walk) runReturn(statement *ast.ReturnStmt) (alwaysFails bool) {
	result := notUnderstood("a named result")
	if count := len(statement.Results); count > 0 {
		result = w.truthOf(statement.Results[count-1])
	}
	w.failIf(result)
	if here := w.here(); here.mentionsMembers() && !result.is(always) {
		w.isDone = or(w.isDone, notUnderstood("a return from a loop"))
	} else if !result.is(always) {
		w.isDone = or(w.isDone, here)
	}
	return result.is(always)
}

func (w *walk) runIf(statement *ast.IfStmt) {
	if statement.Init != nil {
		w.run([]ast.Stmt{statement.Init})
	}
	condition, alwaysFails := w.truthOf(statement.Cond), false
	w.within(condition, func() {
		if check, ok := statement.Cond.(*ast.BinaryExpr); ok && check.Op == token.NEQ && dottedName(check.Y) == "nil" {
			if _, isError := w.evaluate(check.X).(formula); isError {
				w.declare(dottedName(check.X), always)
			}
		}
		alwaysFails = w.run(statement.Body.List)
	})
	if alwaysFails {
		condition = never
	}
	switch otherwise := statement.Else.(type) {
	case *ast.BlockStmt:
		w.within(not(condition), func() { w.run(otherwise.List) })
	case *ast.IfStmt:
		w.within(not(condition), func() { w.runIf(otherwise) })
	}
}

func (w *walk) runSwitch(statement *ast.SwitchStmt) {
	if statement.Init != nil {
		w.run([]ast.Stmt{statement.Init})
	}
	passed := never
	var fallback *ast.CaseClause
	for _, clause := range statement.Body.List {
		clause := clause.(*ast.CaseClause)
		if clause.List == nil {
			fallback = clause
			continue
		}
		matches := never
		for _, label := range clause.List {
			if statement.Tag != nil {
				label = &ast.BinaryExpr{X: statement.Tag, Op: token.EQL, Y: label}
			}
			matches = or(matches, w.truthOf(label))
		}
		condition, alwaysFails := matches, false
		if statement.Tag == nil { // The labels of a tag are distinct, but these may overlap.
			condition = and(not(passed), matches)
		}
		w.within(condition, func() { alwaysFails = w.run(clause.Body) })
		if !alwaysFails {
			passed = or(passed, matches)
		}
	}
	if fallback != nil {
		w.within(not(passed), func() { w.run(fallback.Body) })
	}
}

func (w *walk) runRange(loop *ast.RangeStmt) {
	runOnce := func(condition formula, key, member any) {
		w.within(condition, func() {
			w.declare(dottedName(loop.Key), key)
			w.declare(dottedName(loop.Value), member)
			w.run(loop.Body.List)
		})
	}
	switch collection := w.evaluate(loop.X).(type) {
	case listValue:
		for _, member := range collection {
			runOnce(always, nil, member)
		}
		return
	case setting:
		element, isList := collection.goType.listElement()
		if collection.role == "block" && isList {
			collection.goType, collection.loopDepth, collection.role = element, len(collection.path), "member"
			runOnce(always, nil, collection)
			return
		}
		if collection.role == "attr" && !collection.isMember {
			collection.goType, collection.isMember = element, true
			runOnce(w.unlessOverwritten(always, collection), collection.viewed("keys"), collection)
			return
		}
	}
	runOnce(notUnderstood("range "+types.ExprString(loop.X)), nil, nil)
}

func (w *walk) runAssignment(assignment *ast.AssignStmt) {
	values := make([]any, len(assignment.Lhs))
	if len(assignment.Rhs) == len(values) {
		for i, source := range assignment.Rhs {
			values[i] = w.evaluate(source)
		}
	} else { // The last result is an error or an `ok`.
		values[len(values)-1] = w.truthOf(assignment.Rhs[0])
	}
	for i, target := range assignment.Lhs {
		name, isName := target.(*ast.Ident)
		if field, ok := w.evaluate(target).(setting); ok && !isName {
			before, was := w.overwritten[field.spell(nil)]
			if !was {
				before = never
			}
			w.overwritten[field.spell(nil)] = or(before, w.here())
		} else if isName && assignment.Tok == token.DEFINE {
			w.declare(name.Name, values[i])
		} else if isName && w.find(name.Name) != nil {
			w.reassign(w.find(name.Name), values[i], assignment)
		} else if index, ok := target.(*ast.IndexExpr); ok && w.find(dottedName(index.X)) != nil {
			w.find(dottedName(index.X)).value = nil
		}
	}
}

func (w *walk) reassign(target *variable, value any, assignment *ast.AssignStmt) {
	call, isCall := assignment.Rhs[0].(*ast.CallExpr)
	if gathered, ok := value.(formula); ok && isCall && len(call.Args) > 1 && w.find(dottedName(call.Args[0])) == target {
		w.failIf(gathered) // Errors are being gathered, to be returned at the end.
	} else if assignment.Tok == token.ASSIGN && and(w.conditions[target.depth:]...).is(always) {
		target.value = value
	} else {
		target.value = nil
	}
}

func (w *walk) runDeclaration(declaration *ast.GenDecl) {
	for _, spec := range declaration.Specs {
		if spec, ok := spec.(*ast.ValueSpec); ok {
			for i, name := range spec.Names {
				var value any
				if len(spec.Values) == len(spec.Names) {
					value = w.evaluate(spec.Values[i])
				} else if spec.Type != nil && (types.ExprString(spec.Type) == "error" || types.ExprString(spec.Type) == "[]error") {
					value = never
				}
				w.declare(name.Name, value)
			}
		}
	}
}

func (w *walk) runIncrement(statement *ast.IncDecStmt) {
	counter := w.find(dottedName(statement.X))
	if counter == nil {
		return
	}
	terms, isTally := counter.value.(tally)
	term := and(w.conditions[counter.depth:]...)
	if statement.Tok == token.INC && !term.mentionsMembers() && (isTally || counter.value != nil && isZero(counter.value)) {
		counter.value = append(terms, term)
	} else {
		counter.value = nil
	}
}
