package apicheck

import (
	"cmp"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const module = "github.com/fanfold-printer/fanfold/"

func TestPromiseOfExportedNames(t *testing.T) {
	out, err := exec.Command("go", "list", "-export", "-f", "{{.Name}} {{.ImportPath}} {{.Export}}", "-deps", module+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	var public []string
	exports := map[string]string{}
	for line := range strings.Lines(string(out)) {
		f := strings.SplitN(strings.TrimRight(line, "\r\n"), " ", 3)
		exports[f[1]] = f[2]
		if strings.HasPrefix(f[1], module) && f[0] != "main" && !strings.Contains(f[1], "/internal") {
			public = append(public, f[1])
			touchSources(t, filepath.Join("../..", strings.TrimPrefix(f[1], module)))
		}
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	var lines []string
	aliases := map[string]string{}
	for _, path := range public {
		pkg, err := packages.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				lines = append(lines, describe(strings.TrimPrefix(path, module)+"."+name, object)...)
				if alias, ok := object.Type().(*types.Alias); ok && alias.Obj() == object {
					aliases[pkg.Name()+"."+name] = spell(types.Unalias(alias))
				}
			}
		}
	}
	const list = "../../api/go.txt"
	promised, err := os.ReadFile(list)
	if err != nil {
		t.Fatal(err)
	}
	Keep(t, list, respell(lines, strings.Split(string(promised), "\n"), aliases))
}

var typeName = regexp.MustCompile(`\w+\.\w+`)

// respell gives each line its promised spelling, where the two differ only by aliases.
func respell(lines, promised []string, aliases map[string]string) []string {
	resolve := func(line string) string {
		name, typ, _ := strings.Cut(line, " ")
		return name + " " + typeName.ReplaceAllStringFunc(typ, func(name string) string { return cmp.Or(aliases[name], name) })
	}
	spellings := map[string]string{}
	for _, line := range promised {
		spellings[resolve(line)] = line
	}
	for i, line := range lines {
		lines[i] = cmp.Or(spellings[resolve(line)], line)
	}
	return lines
}

// touchSources tells go test that the result depends on a package's files.
func touchSources(t *testing.T, dir string) {
	if _, err := os.ReadDir(dir); err != nil {
		t.Fatal(err)
	}
}

func describe(name string, object types.Object) []string {
	typ := object.Type()
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("%s const %s = %s", name, spell(typ), object.Val().ExactString())}
	case *types.TypeName:
	default:
		return []string{name + " " + spell(typ)}
	}
	lines := []string{name + " type " + spell(typ.Underlying())}
	if fields, ok := typ.Underlying().(*types.Struct); ok {
		lines[0] = name + " type struct"
		for field := range fields.Fields() {
			if field.Exported() {
				lines = append(lines, name+"."+field.Name()+" "+spell(field.Type()))
			}
		}
	}
	for method := range types.NewMethodSet(types.NewPointer(typ)).Methods() {
		if method.Obj().Exported() {
			lines = append(lines, name+"."+method.Obj().Name()+" "+spell(method.Type()))
		}
	}
	return lines
}

// spell writes a type. A function's parameters lose their names, which may change.
func spell(typ types.Type) string {
	if f, ok := typ.(*types.Signature); ok {
		unnamed := func(list *types.Tuple) *types.Tuple {
			var vars []*types.Var
			for v := range list.Variables() {
				vars = append(vars, types.NewParam(0, nil, "", v.Type()))
			}
			return types.NewTuple(vars...)
		}
		typ = types.NewSignatureType(nil, nil, nil, unnamed(f.Params()), unnamed(f.Results()), f.Variadic())
	}
	return types.TypeString(typ, (*types.Package).Name)
}

type recorder struct {
	testing.TB
	errors []string
}

func (r *recorder) Errorf(format string, args ...any) {
	r.errors = append(r.errors, fmt.Sprintf(format, args...))
}

func TestKeepNoticesWhatIsGoneAndWhatIsNew(t *testing.T) {
	t.Setenv("PROMISE_NEW_NAMES", "")
	file := filepath.Join(t.TempDir(), "list.txt")
	if err := os.WriteFile(file, []byte("kept\nlost\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	r := &recorder{TB: t}
	Keep(r, file, []string{"kept", "fresh"})
	if len(r.errors) != 2 || !strings.HasSuffix(r.errors[0], "gone or changed: lost") || !strings.HasSuffix(r.errors[1], "make promise: fresh") {
		t.Errorf("got %q", r.errors)
	}
}
