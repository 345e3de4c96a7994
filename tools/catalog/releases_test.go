package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func commitRelease(t *testing.T, clone, tag, fields, library string) {
	for name, text := range map[string]string{
		allComponentsDir + "/all.go": "package all\ntype Inner struct {" + strings.ReplaceAll(fields, "'", "`") + "}\n" +
			"type Arguments struct { I Inner `alloy:\"inner,block\"` }\n" +
			`var _ = component.Registration{Name: "a.b", Args: Arguments{}}`,
		libraryDir + "/library.go": "package stdlib; var sys = map[string]any{\"env\": f}; var Identifiers = map[string]any{" + library + "}",
		docsDir + "index.md":       "",
	} {
		path := filepath.Join(clone, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for _, command := range []string{"init", "add .", "-c user.name=test -c user.email=test@example.com commit --allow-empty -m release", "tag " + tag} {
		if _, err := git(clone, strings.Fields(command)...); err != nil {
			t.Fatal(err)
		}
	}
}

func TestReleasesBecomeOneTable(t *testing.T) {
	const count, name = `N int 'alloy:"count,attr"'`, `S string 'alloy:"name,attr,optional"'`
	clone := t.TempDir()
	commitRelease(t, clone, "v1.0.0", count, `"env": f`)
	commitRelease(t, clone, "v1.1.2", count, `"env": f`)
	commitRelease(t, clone, "v1.1.10", name, `"env": f, "sys": sys`)
	commitRelease(t, clone, "v1.2.0-rc.0", count+";"+name, `"env": f, "sys": sys`)
	got, err := extractReleases(clone, "HEAD", nil, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"[$library]\nname env\nname sys.env @1.1..\n",
		"release 1.0 v1.0.0\nrelease 1.1 v1.1.10\nrelease main ",
		"[a.b]\nblock inner required ~inner\n",
		"[~inner]\nattribute count @1.0,main int required\nattribute name @1.1.. string\n",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("the table lacks %q:\n%s", want, got)
		}
	}
	commitRelease(t, clone, "v1.3.0", count, `"env": f`)
	if _, err := extractReleases(clone, "HEAD", nil, io.Discard); err == nil || !strings.Contains(err.Error(), "release 1.2") {
		t.Errorf("got the error %v for a gap in the tags", err)
	}
}
