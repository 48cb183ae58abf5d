package spool

import (
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/spool/archive"
)

func copyOfStored(t *testing.T, version string) string {
	t.Helper()
	data := t.TempDir()
	must(t, os.CopyFS(data, os.DirFS(filepath.Join("testdata", version))))
	return data
}

// contains reports whether every value in the JSON object part is also in whole.
func contains(whole, part any) bool {
	object, ok := part.(map[string]any)
	if !ok {
		return reflect.DeepEqual(whole, part)
	}
	for key, value := range object {
		if outer, _ := whole.(map[string]any); !contains(outer[key], value) {
			return false
		}
	}
	return true
}

func TestVersion1RecordsAreReadWhole(t *testing.T) {
	t.Parallel()
	a := archive.Open(filepath.Join("testdata", "v1"))
	jobs := readArchive(t, filepath.Join("testdata", "v1"))
	equal(t, "jobs", len(jobs), 4)
	for _, job := range jobs {
		stored, err := os.ReadFile(a.Paths(job.ID).JSON)
		must(t, err)
		again, err := json.Marshal(job.Record)
		var before, after any
		must(t, errors.Join(err, json.Unmarshal(stored, &before), json.Unmarshal(again, &after)))
		if !contains(after, before) {
			t.Errorf("%s\nwas read as %s", stored, again)
		}
	}
}

func TestVersion1IsRecoveredAndCarriedOn(t *testing.T) {
	t.Parallel()
	self, err := os.Executable()
	must(t, err)
	r := startConfig(t, Config{Data: copyOfStored(t, "v1"), Printers: []PrinterConfig{
		{Name: "pdp11"}, {Name: "office", After: []string{self, "-test.run=^$"}},
	}})
	jobs := r.finish(
		"Invoice 1234\r\n", "%!PS-Adobe-3.0\nshowpage\n", "\x1b[4w\x1b[2zJOB FIRST\r\ncondensed, #1\r\n\f",
		"JOB SECOND\r\nwhole\r\f", "followed and cut off\n", "JOB THIRD\r\ncut off in the mi",
	)
	equal(t, "the after-job command", jobs[0].After.State, archive.AfterDone)
	equal(t, "a British job", r.text(jobs[2]), "JOB FIRST\ncondensed, £1")
	equal(t, "the last job is cut off", jobs[5].CutOff, true)
	run := r.sheets(jobs[5])[0].Runs[0]
	equal(t, "its pitch", run.Pitch, 4800)
	equal(t, "its spacing", run.Spacing, 9900)
	equal(t, "the line's state is kept", reflect.DeepEqual(r.filer.Line("serial tty").State, jobs[5].State), true)

	again, err := Rerender(context.Background(), r.Data(), jobs[3].ID, archive.Redo{Settings: jobs[3].Settings})
	must(t, err)
	equal(t, "pages when rendered again", again.Pages, jobs[3].Pages)
}

func snapshot(t *testing.T, folder string) map[string]string {
	files := map[string]string{}
	must(t, filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && filepath.Ext(path) != ".lock" {
			data, _ := os.ReadFile(path)
			files[path] = string(data)
		}
		return err
	}))
	return files
}

func TestANewerFormatIsRefusedAndLeftUntouched(t *testing.T) {
	t.Parallel()
	serve := func(data, _ string) error {
		_, err := New(Config{Data: data, Printers: []PrinterConfig{{}}})
		return err
	}
	rerender := func(data, path string) error {
		_, err := Rerender(context.Background(), data, strings.TrimSuffix(filepath.Base(path), ".json"), archive.Redo{})
		return err
	}
	for pattern, use := range map[string]func(data, path string) error{
		"journal/*.log": serve, "state/lines/*.json": serve, "archive/*/*/*/*.json": rerender,
	} {
		data := copyOfStored(t, "v1")
		paths, _ := filepath.Glob(filepath.Join(data, pattern))
		writeFile(t, paths[0], `{"format": 2, "id": ["quite", "different"]}`+"\n")
		before := snapshot(t, data)
		if err := use(data, paths[0]); !errors.Is(err, archive.ErrNewer) || !strings.Contains(err.Error(), paths[0]+" has format version 2") {
			t.Errorf("%s: got %v", pattern, err)
		}
		equal(t, "all is untouched after "+pattern, maps.Equal(before, snapshot(t, data)), true)
	}
}
