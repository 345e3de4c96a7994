package main

// What the calls in a condition mean: those of known libraries by name, and Alloy's own by following them.

import (
	"go/ast"
	"go/constant"
	"path"
	"strings"
	"time"
)

var (
	errorMakers    = map[string]bool{"errors.New": true, "fmt.Errorf": true}
	errorGatherers = map[string]bool{"errors.Join": true, "multierror.Append": true, "append": true}

	// The functions that fail unless their one argument is in a language of docs/rules.md.
	parsers = map[string]string{"url.Parse": "url", "net.SplitHostPort": "host-port", "regexp.Compile": "regex",
		"uuid.Parse": "uuid", "time.LoadLocation": "time-zone"}

	// Where the second argument stands in the first.
	textSearches = map[string]string{"strings.HasPrefix": "%*", "strings.HasSuffix": "*%", "strings.Contains": "*%*"}

	durationUnits = map[string]time.Duration{"Seconds": time.Second, "Milliseconds": time.Millisecond}
)

func (w *walk) evaluateCall(call *ast.CallExpr) any {
	arguments := make([]any, len(call.Args))
	for i, argument := range call.Args {
		arguments[i] = w.evaluate(argument)
	}
	if method, ok := call.Fun.(*ast.SelectorExpr); ok {
		if receiver, ok := w.evaluate(method.X).(setting); ok {
			return w.callMethod(receiver, method.Sel.Name, arguments)
		}
		if pattern, ok := w.patternOf(method.X); ok && method.Sel.Name == "MatchString" {
			if text, ok := arguments[0].(setting); ok {
				return w.about("matches", text, pattern)
			}
		}
	}
	pkg, name := expression{bare(call.Fun), w.file}.lookUp()
	if pkg != nil && pkg.functions[name] != nil {
		return w.follow(pkg.functions[name], nil, arguments)
	}
	if len(arguments) == 1 && pkg != nil && pkg.types[name] != nil {
		if converted, ok := arguments[0].(setting); ok && converted.role == "squash" {
			converted.goType = pkg.types[name].resolve()
			return converted
		}
		return arguments[0]
	}
	if len(arguments) == 1 && (transparentCalls[name] || strings.HasSuffix(name, "/model.LabelName")) {
		return arguments[0]
	}
	return w.callLibrary(strings.TrimPrefix(path.Base(name), "go-"), dottedName(call.Fun), arguments, call)
}

func (w *walk) callLibrary(name, spelling string, arguments []any, call *ast.CallExpr) any {
	if errorMakers[name] {
		return always
	}
	if errorGatherers[name] || errorGatherers[spelling] {
		if _, gathersErrors := arguments[0].(formula); !gathersErrors && name == "append" {
			return nil
		}
		gathered := never
		for _, argument := range call.Args {
			gathered = or(gathered, w.truthOf(argument))
		}
		return gathered
	}
	if len(arguments) == 2 {
		return w.callOnPair(name, arguments[0], arguments[1], dottedName(call.Args[1]))
	}
	if len(arguments) != 1 {
		return nil
	}
	field, ok := arguments[0].(setting)
	switch {
	case !ok:
	case parsers[name] == "regex" && regexAttributes[field.goField]: // The catalog says so already.
		return never
	case parsers[name] != "":
		return not(w.about("is", field, parsers[name]))
	case name == "len":
		return field.viewed("len")
	case name == "strings.TrimSpace": // Text of only spaces is left unjudged.
		return field
	case name == "strings.ToLower" || name == "strings.ToUpper":
		field.isUpper = name == "strings.ToUpper"
		return field.viewed("lower")
	}
	return nil
}

func (w *walk) callOnPair(name string, first, second any, secondName string) any {
	if choices, ok := textsOf(first); ok && name == "slices.Contains" {
		if field, ok := second.(setting); ok {
			return w.about("in", field, choices...)
		}
	}
	field, ok := first.(setting)
	if !ok {
		return nil
	}
	if text, ok := asString(second); ok && textSearches[name] != "" && !strings.Contains(text, "*") {
		return w.about("like", field, strings.Replace(textSearches[name], "%", text, 1))
	}
	if name != "reflect.DeepEqual" || !strings.Contains(strings.ToLower(secondName), "default") {
		return nil
	}
	changed := never
	for _, leaf := range field.leaves() {
		changed = or(changed, w.about("changed", leaf))
	}
	if field.role == "squash" {
		changed = or(changed, notUnderstood("the blocks that "+secondName+" always has"))
	}
	return not(changed)
}

func (w *walk) callMethod(receiver setting, name string, arguments []any) any {
	method := receiver.goType.method(name)
	_, isStruct := receiver.goType.underlying.syntax.(*ast.StructType)
	switch {
	case method != nil && name == "Validate" && receiver.role == "squash" && len(receiver.path) == 0:
		return formula{test: test{kind: "!use", words: []string{receiver.goType.nameOr("")}}}
	case method != nil && isStruct && receiver.goType.method("Validate") != nil && (receiver.role == "block" || receiver.role == "member"):
		return never // A block is validated when it is decoded.
	case method != nil:
		return w.follow(method, receiver, arguments)
	case name == "String":
		return receiver
	case name == "IsValid": // As a label's name, which may be any text since Prometheus 3.
		return w.about("set", receiver)
	case name == "IsValidLegacy":
		return w.about("is", receiver, "label-name")
	case durationUnits[name] != 0:
		receiver.unit = int64(durationUnits[name])
		return receiver
	}
	return nil
}

// follow is for functions whose last result is an error or a bool.
func (w *walk) follow(fn *function, receiver any, arguments []any) any {
	if fn.Type.Results == nil {
		return nil
	}
	result := dottedName(fn.Type.Results.List[len(fn.Type.Results.List)-1].Type)
	if result != "error" && result != "bool" {
		return nil
	}
	outcome := w.failureOf(fn, receiver, arguments, w.depth+1)
	if result == "bool" && outcome.mentionsMembers() && !mentionsMember(receiver) && !mentionsMember(arguments...) {
		return nil // It has a loop of its own, whose opposite is not a test of each member.
	}
	return outcome
}

func mentionsMember(values ...any) bool {
	for _, value := range values {
		if field, ok := value.(setting); ok && (field.isMember || field.loopDepth > 0) {
			return true
		}
	}
	return false
}

// patternOf is for a package's variable that holds a compiled constant.
func (w *walk) patternOf(syntax ast.Expr) (string, bool) {
	pkg, name := expression{syntax, w.file}.lookUp()
	if pkg == nil {
		return "", false
	}
	call, ok := pkg.values[name].syntax.(*ast.CallExpr)
	if !ok || dottedName(call.Fun) != "regexp.MustCompile" {
		return "", false
	}
	return asString(evaluateAtPackageLevel(pkg.values[name].sibling(call.Args[0])))
}

func textsOf(value any) (texts []string, ok bool) {
	list, ok := value.(listValue)
	for _, member := range list {
		text, isText := member.(constant.Value)
		if !isText || text.Kind() != constant.String {
			return nil, false
		}
		texts = append(texts, constant.StringVal(text))
	}
	return sortedDistinct(texts), ok && len(texts) > 0
}
