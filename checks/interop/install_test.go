//go:build interop

package interop

import (
	"bufio"
	"bytes"
	"debug/elf"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

// checkPrintsASample starts a service, sends a sample to the port that it names, and
// wants a PDF of it beside the same bytes.
func checkPrintsASample(t *testing.T, service *exec.Cmd, data string, sample []byte) {
	t.Helper()
	service.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	log, err := service.StderrPipe()
	if err == nil {
		err = service.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	stop := func() { _ = syscall.Kill(-service.Process.Pid, syscall.SIGINT) }
	defer time.AfterFunc(5*time.Minute, stop).Stop()
	defer func() { stop(); _ = service.Wait() }()

	var said strings.Builder
	lines := bufio.NewScanner(log)
	await := func(pattern string) []string {
		for lines.Scan() {
			said.WriteString(lines.Text() + "\n")
			if m := regexp.MustCompile(pattern).FindStringSubmatch(lines.Text()); m != nil {
				return m
			}
		}
		t.Fatalf("the service never said %s:\n%s", pattern, &said)
		return nil
	}
	host, err := net.Dial("tcp", "127.0.0.1:"+await(`/dev/tcp/127\.0\.0\.1/(\d+)`)[1])
	if err != nil {
		t.Fatal(err)
	}
	if _, err := host.Write(sample); err != nil {
		t.Fatal(err)
	}
	_ = host.Close()
	await(`\.pdf`)
	jobs, _ := filepath.Glob(filepath.Join(data, "archive/*/*/*/*.prn"))
	if len(jobs) != 1 || !bytes.Equal(mustRead(t, jobs[0]), sample) {
		t.Fatalf("the archive holds %q:\n%s", jobs, &said)
	}
	if text := mustRun(t, ".", "pdftotext", strings.TrimSuffix(jobs[0], "prn")+"pdf", "-"); !bytes.Contains(text, []byte("INVOICE")) {
		t.Errorf("the PDF reads:\n%s", text)
	}
}

var releasing sync.Once

// release builds this platform's release, the first time, and returns its folder.
func release(t *testing.T) string {
	t.Helper()
	dist := filepath.Join(built, "dist")
	releasing.Do(func() {
		r := newReader(t)
		r.dir, r.env = root, []string{"DIST=" + dist, "PLATFORMS=linux/" + runtime.GOARCH}
		r.types("make dist")
	})
	return dist
}

func TestInteropDebianPackage(t *testing.T) {
	t.Parallel()
	dist, tree := release(t), t.TempDir()
	mustRun(t, dist, "sha256sum", "--check", "SHA256SUMS")
	debs, _ := filepath.Glob(dist + "/*.deb")
	if len(debs) != 1 {
		t.Fatalf("packages: %q", debs)
	}
	mustRun(t, tree, "dpkg-deb", "--raw-extract", debs[0], ".")

	binary, err := elf.Open(tree + "/usr/bin/fanfold")
	if err != nil {
		t.Fatal(err)
	}
	defer binary.Close()
	if binary.Section(".interp") != nil {
		t.Error("the binary is not static")
	}
	for file, want := range map[string]string{
		"usr/share/bash-completion/completions/fanfold":  "fanfold",
		"usr/share/zsh/vendor-completions/_fanfold":      "fanfold",
		"usr/share/doc/fanfold/THIRD-PARTY-LICENSES.txt": "Bigelow & Holmes",
		"lib/systemd/system/fanfold.service":             "User=fanfold",
		"DEBIAN/conffiles":                               "/etc/fanfold/fanfold.toml",
	} {
		if !bytes.Contains(mustRead(t, tree, file), []byte(want)) {
			t.Errorf("%s lacks %q", file, want)
		}
	}
	if _, err := os.Stat(tree + "/var"); err == nil {
		t.Error("the package owns the archive's folder, so removing it might touch that")
	}
	page := mustRun(t, tree, "sh", "-c", "zcat usr/share/man/man1/fanfold.1.gz | groff -k -man -Tutf8 -P-cbu -ww 2>&1")
	if !bytes.Contains(page, []byte("--serial device")) || bytes.Contains(page, []byte("troff:")) {
		t.Errorf("the man page:\n%s", page)
	}

	// The packaged configuration, moved out of the system's folders and ports.
	data := filepath.Join(tree, "data")
	config := strings.NewReplacer("/var/lib/fanfold", data, ":9100", ":0", ":8050", ":0").Replace(string(mustRead(t, tree, "etc/fanfold/fanfold.toml")))
	service := exec.Command(tree+"/usr/bin/fanfold", "serve", "--config", "fanfold.toml")
	service.Dir = scratch(t, "fanfold.toml", config)
	checkPrintsASample(t, service, data, mustRead(t, tree, "usr/share/doc/fanfold/samples/invoice.prn"))
}

// The program in docs/library.md builds in a module of its own, and prints.
func TestInteropLibraryFromOutside(t *testing.T) {
	t.Parallel()
	const module = "github.com/fanfold-printer/fanfold"
	origin := top(t)
	program := regexp.MustCompile("(?s)```go\n(package main.*?)```").FindSubmatch(mustRead(t, root, "docs/library.md"))
	dir := scratch(t, "main.go", string(program[1]))
	mustRun(t, dir, "go", "mod", "init", "example.org/print")
	mustRun(t, dir, "go", "work", "init", ".", origin) // stands in for go get, which would need a published release
	mustRun(t, dir, "sh", "-c", `go run . <"$0/samples/invoice.prn" >out.pdf`, origin)
	if text := mustRun(t, dir, "pdftotext", "out.pdf", "-"); !bytes.Contains(text, []byte("INVOICE")) || !bytes.Contains(program[1], []byte(module)) {
		t.Errorf("the PDF reads:\n%s", text)
	}
}
