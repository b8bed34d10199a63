package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"slices"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/txtar"
)

// raised matches a constant whose purpose is to change, such as analyzer.Version.
var raised = regexp.MustCompile(`^\S*Version: value changed`)

// incompatible lists the changes that break a caller of the released declarations.
func incompatible(dir string, released, present *txtar.Archive) ([]string, error) {
	foreign := map[string]*types.Package{}
	before := &checker{dir: dir, files: released.Files, foreign: foreign}
	after := &checker{dir: dir, files: present.Files, foreign: foreign}
	old, new := before.module(), after.module()
	// Only the baseline must be whole. If the present declarations use a type
	// that callers cannot name, that is an addition or shows as a change.
	if len(before.faults) > 0 {
		return nil, fmt.Errorf("the released declarations do not compile: %w", before.faults[0])
	}
	var broken []string
	for _, change := range apidiff.ModuleChanges(old, new).Changes {
		if !change.Compatible && !raised.MatchString(change.Message) {
			broken = append(broken, change.Message)
		}
	}
	return broken, nil
}

// checker type-checks declarations. Each file is a package, named by its path.
type checker struct {
	dir          string
	files        []txtar.File
	own, foreign map[string]*types.Package
	faults       []error
}

func (c *checker) module() *apidiff.Module {
	c.own = map[string]*types.Package{}
	m := new(apidiff.Module)
	for _, f := range c.files {
		if p, err := c.Import(f.Name); err != nil {
			c.faults = append(c.faults, err)
		} else {
			m.Packages = append(m.Packages, p)
		}
	}
	return m
}

func (c *checker) Import(path string) (*types.Package, error) {
	i := slices.IndexFunc(c.files, func(f txtar.File) bool { return f.Name == path })
	if i < 0 {
		return c.importForeign(path)
	}
	if c.own[path] == nil {
		fset := token.NewFileSet()
		file, err := parser.ParseFile(fset, path, c.files[i].Data, 0)
		if err != nil {
			return nil, err
		}
		config := types.Config{Importer: c, IgnoreFuncBodies: true, Error: func(err error) { c.faults = append(c.faults, err) }}
		c.own[path], _ = config.Check(path, fset, []*ast.File{file}, nil)
	}
	return c.own[path], nil
}

func (c *checker) importForeign(path string) (*types.Package, error) {
	if c.foreign[path] == nil {
		loaded, err := load(c.dir, path, packages.NeedName|packages.NeedTypes)
		if err != nil {
			return nil, err
		}
		c.foreign[path] = loaded[0].Types
	}
	return c.foreign[path], nil
}

func load(dir, pattern string, mode packages.LoadMode) ([]*packages.Package, error) {
	loaded, err := packages.Load(&packages.Config{Dir: dir, Mode: mode}, pattern)
	if err == nil && (len(loaded) == 0 || packages.PrintErrors(loaded) > 0) {
		err = fmt.Errorf("%s in %s does not compile", pattern, dir)
	}
	return loaded, err
}
