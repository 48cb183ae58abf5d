//go:build unix

package durable

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestAFailedDraftLeavesTheOldFileAlone(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "record")
	if err := OS().Replace(path, Private, JSON("old")); err != nil {
		t.Fatal(err)
	}
	_, err := OS().Prepare(path, "", Private, func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 1<<20))
		return syscall.ENOSPC
	})
	files, _ := os.ReadDir(dir)
	if text, _ := os.ReadFile(path); !errors.Is(err, syscall.ENOSPC) || string(text) != "\"old\"\n" || len(files) != 1 {
		t.Errorf("got %v, with %q in one of %d files", err, text, len(files))
	}
}

func TestNewFilesBelongToTheFoldersOwner(t *testing.T) {
	dir, want := t.TempDir(), os.Geteuid()
	if want == 0 {
		want = 4321
	}
	folder := filepath.Join(dir, "2025", "03")
	err := errors.Join(os.Chown(dir, want, -1), MakeFolder(folder, 0o700), OS().Replace(filepath.Join(folder, "record"), Private, JSON(1)))
	lock, lockErr := OS().Lock(filepath.Join(folder, "lock"), true)
	if err != nil || lockErr != nil {
		t.Fatal(err, lockErr)
	}
	defer lock.Close()
	for _, name := range []string{"..", ".", "record", "lock"} {
		if info, err := os.Stat(filepath.Join(folder, name)); err != nil || int(info.Sys().(*syscall.Stat_t).Uid) != want {
			t.Errorf("%s doesn't belong to user %d (%v)", name, want, err)
		}
	}
}
