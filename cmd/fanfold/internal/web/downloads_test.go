package web

import (
	"archive/zip"
	"encoding/json"
	"errors"
	"io"
	"mime"
	"net/http"
	"os"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/spool/archive"
)

func TestAJobAndItsDownloads(t *testing.T) {
	r := newRig(t, setup{})
	accepted := r.want(202, "", "POST /api/jobs?name=March+pay.lis", threePages)
	id := decode[pendingJob](r, accepted).ID
	job := accepted.header.Get("Location")

	pdf := r.want(200, "%PDF-", "GET "+job+"/pdf", "") // which waits for the filing
	if filed, _ := os.ReadFile(r.service.Archive().Paths(id).PDF); pdf.body != string(filed) {
		t.Error("the PDF is not the archive's")
	}
	if got, want := pdf.header.Get("Content-Disposition"), "attachment; filename=March-pay-lis-"+id+".pdf"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	r.want(206, "PDF", "GET "+job+"/pdf", "", "Range", "bytes=1-3")
	r.want(200, threePages, "GET "+job+"/prn", "")
	r.want(200, "one\n\ftwo\n\f\n  three AB-1234/7\n", "GET "+job+"/txt", "")
	r.want(200, `"name":"FF"`, "GET "+job+"/inspect", "")
	r.want(200, `"pages": 3`, "GET "+job, "")
	if width, height := r.pictureSize(job + "/pages/3.png?dpi=20"); width != 170 || height != 220 {
		t.Errorf("a letter at 20 dots an inch is %d by %d", width, height)
	}
	tag := r.want(200, "PNG", "GET "+job+"/pages/1?dpi=9", "").header.Get("ETag")
	r.want(304, "", "GET "+job+"/pages/1?dpi=9", "", "If-None-Match", tag)

	bundle := r.want(200, "", "GET "+job+"/zip?dpi=20", "").body
	files, err := zip.NewReader(strings.NewReader(bundle), int64(len(bundle)))
	if err != nil || len(files.File) != 3 || files.File[2].Name != "March-pay-lis-"+id+"-3.png" {
		t.Errorf("the zip: %v, %v", files, err)
	}

	r.want(404, "no such page", "GET "+job+"/pages/4.png", "")
	r.want(404, "not a page", "GET "+job+"/pages/0.png", "")
	r.want(400, "from 1 to 600", "GET "+job+"/pages/1.png?dpi=601", "")
	r.want(404, "no such job", "GET /api/jobs/..%2F..%2Fstate/prn", "")
	r.want(404, `"error"`, "GET /api/nothing", "")
	r.must(os.Remove(r.service.Archive().Paths(id).PDF))
	r.want(404, "re-render", "GET "+job+"/pdf", "")
}

func TestADownloadThatBreaksOffIsLogged(t *testing.T) {
	r := newRig(t, setup{})
	job := r.print("", strings.Repeat(strings.Repeat("x", 70)+"\r\n", 66*20))
	job.Settings.MaxPages = 18
	record, err := json.Marshal(job)
	r.must(errors.Join(err, os.WriteFile(r.service.Archive().Paths(job.ID).JSON, record, 0o600)))
	response, err := r.client.Get(r.url + "api/jobs/" + job.ID + "/txt")
	r.must(err)
	defer response.Body.Close()
	if _, err := io.ReadAll(response.Body); err == nil || !strings.Contains(r.logged.String(), "--max-pages") {
		t.Errorf("the client got %v, and the log is %s", err, r.logged)
	}
}

func TestNothingIsMadeFromPartOfAJob(t *testing.T) {
	r := newRig(t, setup{})
	id := r.print("", threePages).ID
	r.must(os.Truncate(r.service.Archive().Paths(id).PRN, 4))
	for _, part := range []string{"txt", "zip?dpi=10", "inspect", "pages/1.png?dpi=10"} {
		r.want(500, "only 4 of its", "GET /api/jobs/"+id+"/"+part, "")
	}
}

func TestADownloadsNameIsHarmless(t *testing.T) {
	const id = "20250314-091502-337-k3f7x"
	safe := regexp.MustCompile(`^([\pL\pN]+-)*` + id + `\.pdf$`)
	rapid.Check(t, func(t *rapid.T) {
		w := headerOnly{header: http.Header{}}
		attach(w, &archive.Record{ID: id, Name: rapid.String().Draw(t, "name")}, ".pdf", "application/pdf")
		_, parameters, err := mime.ParseMediaType(w.header.Get("Content-Disposition"))
		if name := parameters["filename"]; err != nil || !safe.MatchString(name) || len(name) > 255 {
			t.Fatalf("%v: %v", w.header, err)
		}
	})
}

type headerOnly struct {
	http.ResponseWriter
	header http.Header
}

func (w headerOnly) Header() http.Header { return w.header }
