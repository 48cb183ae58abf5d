//go:build interop

package interop

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

// root is the top of the module.
const root = "../.."

var (
	built   string // a folder for what is built once for all the tests
	fanfold string // the command, in that folder
)

// builtVariable tells the tests on a throwaway machine where that folder is.
const builtVariable = "FANFOLD_TEST_BUILT"

func TestMain(m *testing.M) {
	if built = os.Getenv(builtVariable); built != "" {
		fanfold = filepath.Join(built, "fanfold")
		m.Run()
		return
	}
	var err error
	if built, err = os.MkdirTemp("", "fanfold-interop-"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(built)
	fanfold = filepath.Join(built, "fanfold")
	if out, err := exec.Command("go", "build", "-o", fanfold, root+"/cmd/fanfold").CombinedOutput(); err != nil {
		panic(fmt.Sprintf("building fanfold: %v\n%s", err, out))
	}
	if err := os.WriteFile(typedLog(), nil, 0o600); err != nil { // before root can come to own it
		panic(err)
	}
	m.Run()
}

// top returns root as an absolute path.
func top(t *testing.T) string {
	t.Helper()
	path, err := filepath.Abs(root)
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func mustRead(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func until(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for began := time.Now(); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Since(began) > 2*time.Minute {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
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
