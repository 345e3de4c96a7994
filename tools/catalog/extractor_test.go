package main

import (
	"flag"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// A made-up source tree laid out as Alloy's is, and the catalog that it must give.
const (
	sampleTree    = "testdata/checkout"
	sampleCatalog = "testdata/catalog.json"
)

var update = flag.Bool("update", false, "rewrite "+sampleCatalog)

var sampleBlocks = []configBlock{
	{name: "declare", scope: "any", labelled: true},
	{name: "repeat", scope: "root", types: []string{"internal/gone.Options", "internal/repeat.Options"},
		templateBlock: "template", exports: map[string]string{"index": "int"}},
}

func TestSampleTree(t *testing.T) {
	var warnings strings.Builder
	got, err := extract(sampleTree, "abc123", sampleBlocks, &warnings)
	if err != nil {
		t.Fatal(err)
	}
	if *update {
		if err := os.WriteFile(sampleCatalog, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(sampleCatalog)
	if err != nil {
		t.Fatal(err)
	}
	if got != string(want) {
		t.Errorf("the output differs from %s:\n%s", sampleCatalog, got)
	}
	const wantWarnings = `catalog: warning: pump.Arguments.gauge: cannot resolve the type example.com/gauges/v2.Gauge, so any value is allowed
catalog: warning: there is no page docs/sources/reference/config-blocks/declare.md
catalog: warning: there is no page docs/sources/reference/config-blocks/repeat.md
`
	if warnings.String() != wantWarnings {
		t.Errorf("unexpected warnings:\n%s", &warnings)
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	const registration = `package all; var _ = component.Registration{Name: "a.b", Args: struct{}{}`
	for _, test := range []struct{ source, want string }{
		{"package all", "registers a component"},
		{"package all; func {", "all.go:1:"},
		{`package all; import _ "github.com/grafana/alloy/internal/component/gone"`, "package internal/component/gone"},
		{registration + ", Stability: gate.Shaky}", `a.b: unknown stability level "gate.Shaky"`},
		{registration + "}", "repeat: there is no type internal/component/all.Options"},
	} {
		root := t.TempDir()
		folder := filepath.Join(root, allComponentsDir)
		if err := os.MkdirAll(folder, 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(folder, "all.go"), []byte(test.source), 0o644); err != nil {
			t.Fatal(err)
		}
		blocks := []configBlock{{name: "repeat", types: []string{allComponentsDir + ".Options"}}}
		if _, err := extract(root, "", blocks, io.Discard); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got the error %v, want one with %q", test.source, err, test.want)
		}
	}
}

func TestFailureWritesNoCatalog(t *testing.T) {
	for _, test := range []struct {
		arguments []string
		status    int
		message   string
	}{
		{nil, 2, "usage: catalog"},
		{[]string{t.TempDir(), "abc123"}, 1, "cannot read Alloy's package internal/component/all"},
	} {
		var stdout, stderr strings.Builder
		status := run(test.arguments, &stdout, &stderr)
		if status != test.status || stdout.Len() > 0 || !strings.Contains(stderr.String(), test.message) {
			t.Errorf("%q: status %d, output %q, errors %q", test.arguments, status, &stdout, &stderr)
		}
	}
}
