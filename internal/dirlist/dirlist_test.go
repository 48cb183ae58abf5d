package dirlist

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestADanglingLinkIsNotAnAbsentFolder(t *testing.T) {
	dir := t.TempDir()
	missing, link := filepath.Join(dir, "unmounted"), filepath.Join(dir, "2024")
	if err := os.Symlink(missing, link); err != nil {
		t.Fatal(err)
	}
	if entries, err := Read(os.ReadDir, missing); len(entries) != 0 || err != nil || !Absent(missing) {
		t.Errorf("a missing folder gave %v, %v; absent: %v", entries, err, Absent(missing))
	}
	if _, err := Read(os.ReadDir, link); err == nil || !strings.Contains(err.Error(), missing) || Absent(link) {
		t.Errorf("a dangling link gave %v; absent: %v", err, Absent(link))
	}
	if entries, err := Read(os.ReadDir, dir); len(entries) != 1 || err != nil || Absent(dir) {
		t.Errorf("a folder gave %v, %v; absent: %v", entries, err, Absent(dir))
	}
}
