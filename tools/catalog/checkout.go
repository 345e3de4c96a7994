package main

// Loads Go packages as plain syntax trees. Nothing is compiled, so third-party modules need not exist.

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"io"
	"io/fs"
	"path"
	"strings"
)

type checkout struct {
	files     fs.FS
	platform  build.Context
	positions *token.FileSet
	packages  map[string]*goPackage
	// The first failure. Any look-up of a name may load a package, so a failed load
	// yields an empty one, and this is checked once at the end.
	err error
}

type goPackage struct {
	checkout  *checkout
	dir, name string
	files     []*goFile
	types     map[string]*typeDecl
	values    map[string]expression
	functions map[string]*function // By "Name" or "Type.Method".
}

type goFile struct {
	*ast.File
	pkg *goPackage
}

type function struct {
	*ast.FuncDecl
	file *goFile
}

type typeDecl struct {
	*ast.TypeSpec
	file *goFile
}

func newCheckout(files fs.FS) *checkout {
	// Alloy's Linux release, whatever machine this runs on.
	platform := build.Default
	platform.GOOS, platform.GOARCH, platform.CgoEnabled = "linux", "amd64", true
	platform.BuildTags = releaseBuildTags
	platform.JoinPath = path.Join
	platform.OpenFile = func(name string) (io.ReadCloser, error) { return files.Open(name) }
	return &checkout{files: files, platform: platform, positions: token.NewFileSet(), packages: map[string]*goPackage{}}
}

func (c *checkout) fail(format string, arguments ...any) {
	if c.err == nil {
		c.err = fmt.Errorf(format, arguments...)
	}
}

func (c *checkout) has(name string) bool {
	_, err := fs.Stat(c.files, name)
	return err == nil
}

// load takes a folder relative to the root.
func (c *checkout) load(dir string) *goPackage {
	if pkg := c.packages[dir]; pkg != nil {
		return pkg
	}
	pkg := &goPackage{
		checkout:  c,
		dir:       dir,
		types:     map[string]*typeDecl{},
		values:    map[string]expression{},
		functions: map[string]*function{},
	}
	c.packages[dir] = pkg
	if err := c.parseFiles(pkg); err != nil {
		c.fail("cannot read Alloy's package %s: %w", dir, err)
	}
	return pkg
}

func (c *checkout) parseFiles(pkg *goPackage) error {
	entries, err := fs.ReadDir(c.files, pkg.dir)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			continue
		}
		built, err := c.platform.MatchFile(pkg.dir, name)
		if err != nil {
			return err
		}
		if !built {
			continue
		}
		text, err := fs.ReadFile(c.files, path.Join(pkg.dir, name))
		if err != nil {
			return err
		}
		const mode = parser.ParseComments | parser.SkipObjectResolution
		tree, err := parser.ParseFile(c.positions, path.Join(pkg.dir, name), text, mode)
		if err != nil {
			return err
		}
		pkg.addFile(&goFile{tree, pkg})
	}
	return nil
}

func (p *goPackage) addFile(file *goFile) {
	p.name, p.files = file.Name.Name, append(p.files, file)
	for _, declaration := range file.Decls {
		switch declaration := declaration.(type) {
		case *ast.FuncDecl:
			p.addFunction(&function{declaration, file})
		case *ast.GenDecl:
			for _, spec := range declaration.Specs {
				p.addSpec(spec, file)
			}
		}
	}
}

func (p *goPackage) addFunction(f *function) {
	if f.Body == nil {
		return
	}
	if f.Recv == nil {
		p.functions[f.Name.Name] = f
	} else if owner, ok := bare(f.Recv.List[0].Type).(*ast.Ident); ok {
		p.functions[owner.Name+"."+f.Name.Name] = f
	}
}

func (p *goPackage) addSpec(spec ast.Spec, file *goFile) {
	switch spec := spec.(type) {
	case *ast.TypeSpec:
		p.types[spec.Name.Name] = &typeDecl{spec, file}
	case *ast.ValueSpec:
		if len(spec.Values) == len(spec.Names) {
			for i, name := range spec.Names {
				p.values[name.Name] = expression{spec.Values[i], file}
			}
		}
	}
}
