//go:build interop

package interop

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// A reader types the manual's commands as they are printed. A walk names each
// by a part of it that no other has, so the page is the only copy.
type reader struct {
	*testing.T
	dir      string
	env      []string // NAME=VALUE, for each command
	commands []string
	invoice  []byte // report.lis, in dir
}

func typedLog() string { return filepath.Join(built, "typed") }

func folderWithSamples(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "samples"), os.DirFS(root+"/samples")); err != nil {
		t.Fatal(err)
	}
	return dir
}

func newReader(t *testing.T) *reader {
	r := &reader{T: t, dir: folderWithSamples(t), commands: promptedCommands(t), invoice: mustRead(t, root, "samples/invoice.prn")}
	r.write("report.lis", string(r.invoice))
	if onAThrowaway() { // where systemd runs, the reader installs the package instead
		r.sh(`rm -f /usr/local/bin/fanfold; [ -d /run/systemd/system ] || ln -s "$1" /usr/local/bin`, fanfold)
	}
	return r
}

func (r *reader) must(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

func (r *reader) write(name, text string) {
	r.Helper()
	r.must(os.WriteFile(filepath.Join(r.dir, name), []byte(text), 0o600))
}

// sh runs a script of the test's own, and returns its output.
func (r *reader) sh(script string, args ...string) string {
	r.Helper()
	return string(mustRun(r.T, r.dir, "env", slices.Concat(r.env, []string{"bash", "-ec", script, "bash"}, args)...))
}

func (r *reader) sees(output string, wanted ...string) {
	r.Helper()
	for _, want := range wanted {
		if !strings.Contains(output, want) {
			r.Errorf("want %q in:\n%s", want, output)
		}
	}
}

// line returns the command that contains part, and notes it as typed.
// A part that ends in $ must end the command.
func (r *reader) line(part string) string {
	r.Helper()
	found := slices.DeleteFunc(slices.Clone(r.commands), func(c string) bool { return !strings.Contains(c+"$", part) })
	if len(found) != 1 {
		r.Fatalf("want one command in the manual with %q, found %q", part, found)
	}
	r.Log("$", found[0])
	r.sh(`printf '%s\n' "$1" >>"$2"`, found[0], typedLog())
	return found[0]
}

// types runs a command to its end, and returns all that it wrote.
func (r *reader) types(part string) string {
	r.Helper()
	return r.sh("exec 2>&1; " + r.line(part))
}

// starts runs a command that serves, and waits until its log matches ready.
func (r *reader) starts(part, ready string) *printService {
	r.Helper()
	r.sh("rm -rf fanfold-data")
	s := &printService{r.T, r.dir, background(r.T, r.dir, "log", "bash", "-c", "exec "+r.line(part))}
	s.logged(ready)
	return s
}
