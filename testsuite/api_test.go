package testsuite

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

var update = flag.Bool("update", false, "add what is new to the list of the promised Go API")

func TestPromisedAPI(t *testing.T) {
	t.Parallel()
	list := filepath.Join("testdata", "api.txt")
	promised := strings.FieldsFunc(readFile(t, list), func(c rune) bool { return c == '\n' || c == '\r' })
	present := append(packagesAPI(t), generatedAPI(t)...)
	for _, line := range promised {
		if !slices.Contains(present, line) {
			t.Errorf("promised, and gone or changed: %s", line)
		}
	}
	for _, line := range present {
		if slices.Contains(promised, line) {
			continue
		}
		if promised = append(promised, line); !*update {
			t.Errorf("not listed; if it is to be kept for good, run with -update: %s", line)
		}
	}
	if *update {
		slices.Sort(promised)
		writeFile(t, list, strings.Join(promised, "\n")+"\n")
	}
}

// packagesAPI lists the import paths, all of rt/prolog and stdlib/web, and the libraries' values.
func packagesAPI(t *testing.T) (lines []string) {
	config := &packages.Config{Mode: packages.NeedName | packages.NeedTypes, Dir: "..", BuildFlags: []string{"-trimpath", "-buildvcs=false"}}
	loaded, err := packages.Load(config, "./codegen/...", "./frontend/...", "./ir/...", "./rt/...", "./stdlib/...")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal("the packages do not load: ", err)
	}
	for _, p := range loaded {
		path, scope := strings.TrimPrefix(p.PkgPath, modulePath+"/"), p.Types.Scope()
		if p.Name == "main" || slices.Contains(strings.Split(path, "/"), "internal") {
			continue
		}
		lines = append(lines, path)
		for _, name := range scope.Names() {
			if token.IsExported(name) && (path == "rt/prolog" || path == "stdlib/web" || within(path, "stdlib") && name == "Library") {
				for _, line := range declarations(scope.Lookup(name)) {
					lines = append(lines, path+": "+line)
				}
			}
		}
	}
	return lines
}

// declarations describes an object, and a type's exported fields and methods.
func declarations(object types.Object) (lines []string) {
	qualifier := func(p *types.Package) string { return p.Name() }
	describe := func(t types.Type) string { return types.TypeString(withoutNames(t), qualifier) }
	if _, isType := object.(*types.TypeName); !isType {
		return []string{object.Name() + " " + describe(object.Type())}
	}
	add := func(member types.Object) {
		if member.Exported() {
			lines = append(lines, object.Name()+"."+member.Name()+" "+describe(member.Type()))
		}
	}
	receiver := types.Type(types.NewPointer(object.Type()))
	switch underlying := object.Type().Underlying().(type) {
	case *types.Struct:
		lines = append(lines, "type "+object.Name()+" struct")
		for field := range underlying.Fields() {
			add(field)
		}
	case *types.Interface:
		lines, receiver = append(lines, "type "+object.Name()+" interface"), object.Type()
	case *types.Signature: // of an option, whose parameter is not exported
		lines = append(lines, "type "+object.Name()+" func")
	default:
		lines = append(lines, "type "+object.Name()+" "+describe(underlying))
	}
	for method := range types.NewMethodSet(receiver).Methods() {
		add(method.Obj())
	}
	return lines
}

// withoutNames drops the names of a function's parameters and results, which are no part of a promise.
func withoutNames(t types.Type) types.Type {
	signature, ok := t.(*types.Signature)
	if !ok || signature.TypeParams() != nil {
		return t
	}
	unnamed := func(tuple *types.Tuple) *types.Tuple {
		var vars []*types.Var
		for v := range tuple.Variables() {
			vars = append(vars, types.NewParam(token.NoPos, nil, "", v.Type()))
		}
		return types.NewTuple(vars...)
	}
	return types.NewSignatureType(nil, nil, nil, unnamed(signature.Params()), unnamed(signature.Results()), signature.Variadic())
}

// generatedAPI lists the functions and methods of a package that has every type and determinism.
func generatedAPI(t *testing.T) (lines []string) {
	source := output(t, program(t, filepath.Join("testdata", "embedding"), "pl2go", "-package", "typed", "typed/typed.pl"))
	file, err := parser.ParseFile(token.NewFileSet(), "typed_gen.go", source, 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, declaration := range file.Decls {
		if f, ok := declaration.(*ast.FuncDecl); ok && f.Name.IsExported() {
			receiver := ""
			if f.Recv != nil {
				receiver = "(" + types.ExprString(f.Recv.List[0].Type) + ")."
			}
			lines = append(lines, fmt.Sprint("generated: ", receiver, f.Name, " ", types.ExprString(f.Type)))
		}
	}
	return lines
}
