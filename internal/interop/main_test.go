//go:build interop

package interop

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// fanfold is the path of the command, built once for all the tests.
var fanfold string

// root is the top of the module.
const root = "../.."

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "fanfold-interop-")
	if err != nil {
		panic(err)
	}
	fanfold = filepath.Join(dir, "fanfold")
	status := 1
	if out, err := exec.Command("go", "build", "-o", fanfold, root+"/cmd/fanfold").CombinedOutput(); err != nil {
		fmt.Fprintf(os.Stderr, "building fanfold: %v\n%s", err, out)
	} else {
		status = m.Run()
	}
	_ = os.RemoveAll(dir)
	os.Exit(status)
}

// mustRun runs a program in dir and returns its standard output. It fails the
// test if the program is missing or fails.
func mustRun(t *testing.T, dir, program string, args ...string) []byte {
	t.Helper()
	cmd := exec.Command(program, args...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s%s", program, args, err, out, &stderr)
	}
	return out
}

// scratch returns a new folder that holds one file.
func scratch(t *testing.T, name, content string) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return dir
}
