package main

import (
	"io"
	"strings"
	"testing"
	"testing/fstest"
)

const ruleSampleHead = `package all
import ("errors"; "net/url"; "strings"; "time"; "example.com/other")
var _ = component.Registration{Name: "a.b", Args: Arguments{}}
type Part struct { Key string ~alloy:"key,attr,optional"~ }
func (p *Part) Validate() error { if p.Key == "" { return errors.New("") }; return nil }
type Arguments struct {
	A string ~alloy:"a,attr,optional"~
	B string ~alloy:"b,attr,optional"~
	Wait time.Duration ~alloy:"wait,attr,optional"~
	Names []string ~alloy:"names,attr,optional"~
	Inner *Part ~alloy:"inner,block,optional"~
	Many []Part ~alloy:"many,block,optional"~
	Own Part ~alloy:",squash"~
}
func check(text string) error { _, err := url.Parse(text); return err }
func (a *Arguments) Validate() error {
`

func findSampleRules(t *testing.T, body string) *ruleFinder {
	source := strings.ReplaceAll(ruleSampleHead, "~", "`") + strings.ReplaceAll(body, "FAIL", `return errors.New("")`) + "\nreturn nil }"
	x := newExtractor(fstest.MapFS{allComponentsDir + "/all.go": {Data: []byte(source)}}, io.Discard)
	facts, err := x.readCatalog(nil)
	if err != nil {
		t.Fatal(err)
	}
	return x.findRules(facts)
}

func TestDerivedRules(t *testing.T) {
	for _, test := range []struct{ body, want string }{
		{``, ``},
		{`if a.Wait < 2*time.Second { FAIL }`, `wait >= 2s`},
		{`if a.A != "" && len(a.B) > 0 { FAIL }`, `at-most-one a b`},
		{`if a.A == "" && a.B == "" { FAIL }`, `set a b`},
		{`if a.A == "" { return nil }; if a.B == "" { FAIL }`, `set b; if set a`},
		{`switch strings.ToUpper(a.A) { case "X", "Y": default: FAIL }`, `lower(a) in x y`},
		{`for _, name := range a.Names { if !strings.HasPrefix(name, "/") { FAIL } }`, `names like /*`},
		{`for _, part := range a.Many { if part.Key == "x" && a.A == "" { FAIL } }`, `many: set ../a; if key in x`},
		{`if a.Inner != nil && a.Inner.Key != "x" { FAIL }`, `inner: key in x`},
		{`n := 0; if a.A != "" { n++ }; if a.Inner != nil { n++ }; if n != 1 { FAIL }`, `set a inner | at-most-one a inner`},
		{`if err := check(a.A); err != nil { return err }`, `a is url`},
		{`if a.A != "" { return a.Own.Validate() }`, `use all.Part; if set a`},
		// What is not understood makes no rule, and does not widen one.
		{`if other.Check() && a.A == "" { FAIL }`, `? other.Check()`},
		{`if other.Check() { return nil }; if a.A == "" { FAIL }`, `? other.Check()`},
		{`a.A = "x"; if a.A == "" { FAIL }`, `? a after it is changed`},
	} {
		found := findSampleRules(t, test.body)
		var got []string
		for _, r := range found.records {
			if r.shape == "all.Arguments" && (r.used == "" || len(r.paths) != 1 || strings.Contains(r.text, ";")) {
				got = append(got, strings.TrimPrefix(r.scope+": "+r.text, ": "))
			}
		}
		for _, obstacle := range found.underived {
			got = append(got, "? "+strings.TrimPrefix(obstacle, "all.Arguments: "))
		}
		if strings.Join(got, " | ") != test.want {
			t.Errorf("%s: got %q, want %q", test.body, got, test.want)
		}
	}
}

func TestRulesHaveTheReleasesThatStateThem(t *testing.T) {
	table := newRuleTable([]release{{name: "1.0"}, {name: "1.1"}, {name: mainRelease}})
	table.add(2, findSampleRules(t, `if a.A == "" { FAIL }; if a.B == "" { FAIL }`))
	table.add(1, findSampleRules(t, `if a.A == "" { FAIL }; if a.B == "" { FAIL }`))
	table.add(0, findSampleRules(t, `if a.A == "" { FAIL }`))
	if got := table.render(map[string]bool{}); !strings.Contains(got, "set a\nset b; releases 1.1..\n") {
		t.Errorf("unexpected records:\n%s", got)
	}
}
