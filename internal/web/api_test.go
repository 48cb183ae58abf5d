package web

import (
	"archive/zip"
	"bufio"
	"fmt"
	"image/png"
	"io"
	"maps"
	"mime"
	"net/http"
	"net/url"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/prometheus/common/expfmt"
	"github.com/prometheus/common/model"
	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/render"
	"github.com/fanfold-printer/fanfold/spool"
	"github.com/fanfold-printer/fanfold/spool/archive"
)

const threePages = "one\r\n\ftwo\r\n\f\r\n  three AB-1234/7\r\n"

func (r *rig) pictureSize(path string) (width, height int) {
	r.Helper()
	size, err := png.DecodeConfig(strings.NewReader(r.want(200, "", "GET "+path, "").body))
	r.must(err)
	return size.Width, size.Height
}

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

func TestJobsThatAreRefused(t *testing.T) {
	r := newRig(t, setup{printers: []spool.PrinterConfig{{MaxJobSize: 4096}}})
	r.want(400, "empty", "POST /api/jobs", "")
	r.want(404, "use la50", "POST /api/jobs?printer=lp0", "x")
	r.want(400, "use printer and name", "POST /api/jobs?form=greenbar", "x")
	r.want(415, "--data-binary", "POST /api/jobs", "x", "Content-Type", "multipart/form-data; boundary=x")
	r.want(415, "--data-binary", "POST /api/jobs", "x", "Content-Encoding", "gzip")
	r.want(413, "--max-job-size", "POST /api/jobs", strings.Repeat("x", 4097))
	chunked := r.dial(r.address(), "POST /api/jobs HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n1001\r\n%4097s\r\n0\r\n\r\n", "x")
	if status, _ := bufio.NewReader(chunked).ReadString('\n'); !strings.Contains(status, "413") {
		t.Errorf("a job of no stated length: %s", status)
	}
	if !r.archiveIsEmpty() {
		t.Error("a refused job was filed")
	}

	foreign := r.print("", "%!PS-Adobe-3.0\nshowpage\n").ID
	r.want(404, "PostScript", "GET /api/jobs/"+foreign+"/pdf", "")
	r.want(200, "showpage", "GET /api/jobs/"+foreign+"/prn", "")
	r.want(200, "PostScript", "GET /jobs/"+foreign, "")
	r.want(422, "left as it was", "POST /api/jobs/"+foreign+"/rerender", "")
	r.want(200, `"printed"`, "POST /api/jobs/"+foreign+"/rerender?force=true", "")
}

func TestListingAndSearching(t *testing.T) {
	r := newRig(t, setup{printers: []spool.PrinterConfig{{Name: "office"}, {Name: "lab"}}})
	r.want(200, `"jobs": []`, "GET /api/jobs", "")
	first, second, third := r.print("", threePages).ID, r.print("printer=lab", "two").ID, r.print("", "\x1b[99z").ID
	type page struct {
		Jobs []struct {
			ID    string
			Match struct {
				Page, Line int
				Text       string
			}
		}
		Next string
	}
	for query, want := range map[string][]string{
		"limit=2": {third, second, first}, "q=two&limit=1": {second, first}, "printer=lab": {second}, "warnings": {third},
		"until=1999-01-01": nil, "since=1999-01-01&q=AB-1234/7": {first}, "q=" + url.QueryEscape(`"a* OR (`): nil,
	} {
		var got []string
		for next := "/api/jobs?" + query; next != ""; {
			p := decode[page](r, r.want(200, "", "GET "+next, ""))
			for _, job := range p.Jobs {
				got = append(got, job.ID)
			}
			next = p.Next
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", query, got, want)
		}
	}
	if m := decode[page](r, r.ask("GET /api/jobs?q=three", "")).Jobs[0].Match; m.Page != 3 || m.Line != 2 || m.Text != "three AB-1234/7" {
		t.Errorf("the match is %+v", m)
	}
	for query, mend := range map[string]string{"limit=0": "1 to 1000", "since=May": "2025-03-14", "warnings=eh": "true nor false", "before=x": "id", "q=100%": "percent"} {
		r.want(400, mend, "GET /api/jobs?"+query, "")
		r.want(400, mend, "GET /jobs?"+query, "")
	}
}

func TestAPreviewChangesNothing(t *testing.T) {
	r := newRig(t, setup{})
	job := r.print("", "sm|rg}s")
	api, form := "/api/jobs/"+job.ID, "application/x-www-form-urlencoded"
	stored := func() string {
		paths, all := r.service.Archive().Paths(job.ID), ""
		for _, path := range []string{paths.PRN, paths.PDF, paths.JSON} {
			data, err := os.ReadFile(path)
			r.must(err)
			all += string(data)
		}
		return all
	}
	before := stored()
	if width, height := r.pictureSize(api + "/pages/1.png?dpi=10&paper=letter&landscape=true"); width != 110 || height != 85 {
		t.Errorf("the preview is %d by %d", width, height)
	}
	r.want(200, `<input type="hidden" name="nation" value="sweden">`, "GET /jobs/"+job.ID+"/rerender?nation=sweden&look=impact", "")
	r.want(400, "disabled", "GET /jobs/"+job.ID+"/rerender?offset-x=far", "")
	for _, query := range []string{"overlay=form.png", "max-pages=9", "form=pink", "power-up=eh"} {
		name, _, _ := strings.Cut(query, "=")
		r.want(400, name, "GET "+api+"/pages/1.png?"+query, "")
		r.want(400, name, "POST "+api+"/rerender", query, "Content-Type", form)
	}
	r.want(415, "as a form", "POST "+api+"/rerender", `{"form":"greenbar"}`, "Content-Type", "application/json")
	r.want(400, "too large", "POST "+api+"/rerender", strings.Repeat("x", maxFormBytes+1), "Content-Type", form)
	if stored() != before {
		t.Fatal("the job was changed")
	}

	r.want(200, "smörgås", "POST /jobs/"+job.ID+"/rerender", "nation=sweden", "Content-Type", form)
	after := decode[archive.Record](r, r.want(200, `"sweden"`, "POST "+api+"/rerender?form=greenbar", ""))
	if after.Settings.Form != render.GreenBar || *after.PDF == *job.PDF || r.ask("GET "+api+"/prn", "").body != "sm|rg}s" {
		t.Errorf("after re-rendering: %+v", after)
	}
	r.await("the new words", func() bool { return strings.Contains(r.ask("GET /api/jobs?q=smorgas", "").body, job.ID) })
}

func TestThePanelReachesTheHost(t *testing.T) {
	r := newRig(t, setup{})
	const printer = "/api/printers/la50"
	r.want(204, "", "GET "+printer+"/sheet.png", "")

	// The host asks for unsolicited extended reports (LA50 5.2.10).
	host := r.dial(r.printerPort(), "\x1b[?3nA")
	reports := bufio.NewReader(host)
	hear := func(code string) {
		t.Helper()
		for heard := ""; !strings.HasSuffix(heard, code+"n"); {
			more, err := reports.ReadString('n')
			r.must(err)
			heard += more
		}
	}
	hear("?20")
	for _, step := range []struct{ request, code, state string }{
		{"POST /buttons/ready", "?24", "false false [off-line]"}, {"POST /buttons/ready", "?20", "true false []"},
		{"PUT /faults/paper-empty", "?27", "false true [paper-empty]"}, {"DELETE /faults/paper-empty", "?20", "true false []"},
	} {
		s := decode[printerState](r, r.want(200, "", strings.Replace(step.request, " ", " "+printer, 1), ""))
		if got := fmt.Sprint(s.Lamps.Ready, s.Lamps.Fault, s.Faults); got != step.state {
			t.Errorf("after %s: %s, want %s", step.request, got, step.state)
		}
		hear(step.code)
	}

	// The paper comes out a sixth of an inch for each line.
	_, was := r.pictureSize(printer + "/sheet.png")
	feeds := func(text string, lines int) {
		r.await("the paper", func() bool {
			_, err := io.WriteString(host, text)
			r.must(err)
			_, now := r.pictureSize(printer + "/sheet.png")
			text = "\rB"
			return now == was+lines*screenDPI/6
		})
	}
	feeds("\r\n\r\nB", 2)
	r.want(200, "", "POST "+printer+"/buttons/line-feed", "")
	feeds("B", 3)
	r.want(200, "", "POST "+printer+"/buttons/form-feed", "")
	r.await("the job", func() bool { return strings.Contains(r.ask("GET /api/jobs", "").body, `"ended_by": "button"`) })
	r.want(200, `"line-feed"`, "GET /api/jobs", "")

	r.want(200, `"listening"`, "GET /api/printers", "")
	r.want(404, "use ready", "POST "+printer+"/buttons/power", "")
	r.want(404, "cover-open", "PUT "+printer+"/faults/buffer-overflow", "")
}

func TestEvents(t *testing.T) {
	r := newRig(t, setup{})
	response, err := r.client.Get(r.url + "api/events")
	r.must(err)
	defer response.Body.Close()
	defer time.AfterFunc(time.Minute, func() { response.Body.Close() }).Stop()
	lines := bufio.NewScanner(response.Body)
	hear := func(name, words string) {
		t.Helper()
		for last := ""; lines.Scan(); last = lines.Text() {
			if last == "event: "+name && strings.Contains(lines.Text(), words) {
				return
			}
		}
		t.Fatalf("no event %s with %s", name, words)
	}
	hear("printer", `"ready":true`)
	id := r.print("name=a%0A%0Aevent:+b", "x").ID
	hear("job", `"name":"a`)
	r.want(200, "", "POST /api/jobs/"+id+"/rerender?look=clean", "")
	hear("job-changed", `"clean"`)
	hear("index", "{}")
	r.want(200, "", "POST /api/printers/la50/buttons/ready", "")
	hear("printer", `"ready":false`)
}

func TestHealthAndMetrics(t *testing.T) {
	odd := t.TempDir() + `/in "box`
	r := newRig(t, setup{printers: []spool.PrinterConfig{{Name: "a", Watch: []string{odd}}, {Name: "b"}}})
	r.print("printer=b", threePages)
	r.await("the count", func() bool { return r.service.Printer("b").Status().Counters.Printed > 0 })
	r.want(200, `"ok"`, "GET /healthz", "")

	parser := expfmt.NewTextParser(model.LegacyValidation)
	families, err := parser.TextToMetricFamilies(strings.NewReader(r.want(200, "", "GET /metrics", "").body))
	r.must(err)
	value := func(name string, n int) float64 { return families[name].GetMetric()[n].GetCounter().GetValue() }
	if value("fanfold_pages_total", 0) != 0 || value("fanfold_pages_total", 1) != 3 || value("fanfold_jobs_total", 4) != 1 ||
		value("fanfold_received_bytes_total", 1) != float64(len(threePages)) || families["fanfold_input_up"].GetMetric()[0].GetLabel()[2].GetValue() != odd {
		t.Errorf("the metrics are %v", families)
	}
	for name := range families {
		if !strings.Contains(manual(t), "`"+name+"`") {
			t.Errorf("docs/console.md lacks %s", name)
		}
	}
}

func manual(t *testing.T) string {
	text, err := os.ReadFile("../../docs/console.md")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestTheManualListsEveryRoute(t *testing.T) {
	var documented, served []string
	for _, row := range regexp.MustCompile("(?m)^\\| `((?:GET|POST|PUT|DELETE) /[^`?]*)").FindAllStringSubmatch(manual(t), -1) {
		documented = append(documented, regexp.MustCompile(`/[A-Z]+(\.png)?`).ReplaceAllString(row[1], "/*"))
	}
	for pattern := range maps.Keys(new(Console).routes()) {
		served = append(served, regexp.MustCompile(`\{\w+\}`).ReplaceAllString(strings.TrimSuffix(pattern, "{$}"), "*"))
	}
	slices.Sort(documented)
	if slices.Sort(served); !slices.Equal(documented, served) {
		t.Errorf("documented: %q\nserved: %q", documented, served)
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
