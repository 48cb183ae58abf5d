//go:build interop

package interop

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// Each page's sh blocks run in order, in a folder that has the samples.
func TestInteropTheManualsCommands(t *testing.T) {
	pages, _ := filepath.Glob(root + "/docs/*.md")
	for _, page := range append(pages, root+"/README.md", root+"/samples/README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		var script strings.Builder
		for _, block := range regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllSubmatch(text, -1) {
			script.Write(block[1])
		}
		if script.Len() == 0 {
			continue
		}
		t.Run(strings.TrimPrefix(page, root+"/"), func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			if err := os.CopyFS(filepath.Join(dir, "samples"), os.DirFS(root+"/samples")); err != nil {
				t.Fatal(err)
			}
			path := "PATH=" + filepath.Dir(fanfold) + string(filepath.ListSeparator) + os.Getenv("PATH")
			mustRun(t, dir, "env", path, "timeout", "120", "bash", "-exc", script.String())
		})
	}
}
