package main

import (
	"bytes"
	"fmt"
	"go/constant"
	"go/format"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/txtar"
)

// declarations writes out what other modules can use of the one in dir.
func declarations(dir string) (*txtar.Archive, error) {
	loaded, err := load(dir, "./...", packages.NeedName|packages.NeedTypes|packages.NeedImports)
	if err != nil {
		return nil, err
	}
	var public []*types.Package
	homes := map[*types.TypeName]*types.TypeName{}
	// Imported packages come first, so a type's home is the lowest that names it.
	for p := range packages.Postorder(loaded) {
		if !slices.Contains(loaded, p) || p.Name == "main" || isInternal(p.Types) {
			continue
		}
		public = append(public, p.Types)
		for _, object := range exported(p.Types) {
			alias, _ := object.(*types.TypeName)
			named, _ := types.Unalias(object.Type()).(*types.Named)
			if alias != nil && named != nil && isHidden(named.Obj()) && homes[named.Obj()] == nil {
				homes[named.Obj()] = alias
			}
		}
	}
	archive := &txtar.Archive{Comment: []byte("The exported names of the last release, written by .ci/apicheck.\n")}
	slices.SortFunc(public, func(a, b *types.Package) int { return strings.Compare(a.Path(), b.Path()) })
	for _, p := range public {
		w := &writer{pkg: p, homes: homes, imports: map[string]string{}}
		source, err := w.file()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", p.Path(), err)
		}
		archive.Files = append(archive.Files, txtar.File{Name: p.Path(), Data: source})
	}
	return archive, nil
}

func isInternal(p *types.Package) bool {
	return p != nil && slices.Contains(strings.Split(p.Path(), "/"), "internal")
}

func isHidden(name *types.TypeName) bool {
	return name.Pkg() != nil && (isInternal(name.Pkg()) || !name.Exported())
}

func exported(p *types.Package) (objects []types.Object) {
	for _, name := range p.Scope().Names() {
		if object := p.Scope().Lookup(name); object.Exported() {
			objects = append(objects, object)
		}
	}
	return objects
}

// writer declares one package.
type writer struct {
	pkg *types.Package
	// homes give, for a type that callers cannot import, the alias that they use.
	homes   map[*types.TypeName]*types.TypeName
	imports map[string]string // paths by name
	body    bytes.Buffer
}

func (w *writer) line(format string, args ...any) { fmt.Fprintf(&w.body, format+"\n", args...) }

func (w *writer) file() ([]byte, error) {
	for _, object := range exported(w.pkg) {
		switch object := object.(type) {
		case *types.Const:
			w.constant(object)
		case *types.Var:
			w.line("var %s %s", object.Name(), w.text(object.Type()))
		case *types.Func:
			w.line("func %s%s", object.Name(), w.signature(object))
		case *types.TypeName:
			w.typeName(object)
		}
	}
	head := fmt.Appendf(nil, "package %s\n", w.pkg.Name())
	for _, name := range slices.Sorted(maps.Keys(w.imports)) {
		head = fmt.Appendf(head, "import %s %q\n", name, w.imports[name])
	}
	return format.Source(append(head, w.body.Bytes()...))
}

func (w *writer) constant(c *types.Const) {
	kind, value := "", c.Val().ExactString()
	if basic, ok := c.Type().(*types.Basic); !ok || basic.Info()&types.IsUntyped == 0 {
		kind = w.text(c.Type())
	}
	if c.Val().Kind() == constant.Float {
		value = "1.0 * " + value // it may be written as a fraction
	}
	w.line("const %s %s = %s", c.Name(), kind, value)
}

func (w *writer) typeName(name *types.TypeName) {
	named, _ := types.Unalias(name.Type()).(*types.Named)
	if name.IsAlias() && (named == nil || w.homes[named.Obj()] != name) {
		w.line("type %s = %s", name.Name(), w.text(types.Unalias(name.Type())))
		return
	}
	var parameters, arguments []string
	for p := range named.TypeParams().TypeParams() {
		parameters, arguments = append(parameters, p.Obj().Name()+" "+w.text(p.Constraint())), append(arguments, p.Obj().Name())
	}
	if _, ok := named.Underlying().(*types.Struct); ok {
		w.line("type %s%s struct {\n%s}", name.Name(), bracketed(parameters), w.fields(named))
	} else {
		w.line("type %s%s %s", name.Name(), bracketed(parameters), w.text(named.Underlying()))
	}
	ofValue := types.NewMethodSet(named)
	for method := range types.NewMethodSet(types.NewPointer(named)).Methods() {
		if f := method.Obj().(*types.Func); f.Exported() {
			receiver := name.Name() + bracketed(arguments)
			if ofValue.Lookup(nil, f.Name()) == nil {
				receiver = "*" + receiver
			}
			w.line("func (%s) %s%s", receiver, f.Name(), w.signature(f))
		}
	}
}

func bracketed(list []string) string {
	if len(list) == 0 {
		return ""
	}
	return "[" + strings.Join(list, ", ") + "]"
}

// fields are a struct's exported ones. Of the others, callers can tell only
// whether they keep it from being compared.
func (w *writer) fields(t types.Type) string {
	var list strings.Builder
	for field := range t.Underlying().(*types.Struct).Fields() {
		_, isStruct := field.Type().Underlying().(*types.Struct)
		switch {
		case field.Exported() && field.Embedded():
			fmt.Fprintln(&list, w.text(field.Type()))
		case field.Exported():
			fmt.Fprintln(&list, field.Name(), w.text(field.Type()))
		case field.Embedded() && isStruct:
			list.WriteString(w.fields(field.Type()))
		case !types.Comparable(field.Type()) && !strings.Contains(list.String(), incomparable):
			list.WriteString(incomparable)
		}
	}
	return list.String()
}

const incomparable = "_ [0]func()\n"

func (w *writer) signature(f *types.Func) string { return strings.TrimPrefix(w.text(f.Type()), "func") }

var (
	qualified = regexp.MustCompile(`«([^»]*)»\.(\w+)`)
	// madeUp is the compiler's name for a result that has none.
	madeUp = regexp.MustCompile(`#\w+ `)
)

// text spells a type with the names that callers use.
func (w *writer) text(t types.Type) string {
	seen := map[string]*types.Package{}
	text := types.TypeString(t, func(p *types.Package) string {
		seen[p.Path()] = p
		return "«" + p.Path() + "»"
	})
	return qualified.ReplaceAllStringFunc(madeUp.ReplaceAllString(text, ""), func(match string) string {
		parts := qualified.FindStringSubmatch(match)
		name := seen[parts[1]].Scope().Lookup(parts[2]).(*types.TypeName)
		if name.IsAlias() && isHidden(name) {
			return w.text(types.Unalias(name.Type()))
		}
		if home := w.homes[name]; home != nil {
			name = home
		}
		if name.Pkg() == w.pkg {
			return name.Name()
		}
		return w.imported(name.Pkg()) + "." + name.Name()
	})
}

func (w *writer) imported(p *types.Package) string {
	name := p.Name()
	for w.imports[name] != "" && w.imports[name] != p.Path() {
		name += "_"
	}
	w.imports[name] = p.Path()
	return name
}
