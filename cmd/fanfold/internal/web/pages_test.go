package web

import (
	"fmt"
	"html"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/render"
	"github.com/fanfold-printer/fanfold/spool"
	"github.com/fanfold-printer/fanfold/spool/archive"
)

func TestAnEmptyArchiveSaysHowToPrint(t *testing.T) {
	r := newRig(t, setup{})
	for _, page := range []string{"GET /", "GET /jobs"} {
		r.want(200, "send to "+r.printerPort(), page, "")
		r.want(200, "curl --data-binary @FILE "+r.url+"api/jobs", page, "")
	}
	r.print("", "x")
	r.want(200, "No job matches", "GET /jobs?q=y", "")
	r.want(404, "no such job", "GET /jobs/7", "")
}

// Every page that can be reached by links is fetched, with all that it loads.
func TestEveryLinkWorksAndMarkupStaysText(t *testing.T) {
	const markup = `"'></title></pre><x-mark a=b>{{.}}&lt;`
	r := newRig(t, setup{})
	r.print("name="+url.QueryEscape(markup), markup+"\x1b[99z\f"+markup)
	r.print("", markup)
	address := regexp.MustCompile(`(?:href|src)="([^"#]+)"`)
	escaped := url.QueryEscape(markup)
	queue, seen := []string{"/", "/jobs?limit=1&q=" + escaped, "/jobs?printer=" + escaped, "/static/live.js", "/static/dots.ttf"}, map[string]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		path := queue[0]
		if strings.Contains(path, "/pages/") || strings.HasSuffix(path, "/zip") {
			path, _, _ = strings.Cut(path, "?")
			path += "?dpi=10"
		}
		if seen[path] {
			continue
		}
		seen[path] = true
		a := r.want(200, "", "GET "+path, "")
		if a.header.Get("Content-Security-Policy") != policy || a.header.Get("Content-Type") == "" {
			t.Errorf("%s has the headers %v", path, a.header)
		}
		if !strings.HasPrefix(a.header.Get("Content-Type"), "text/html") {
			continue
		}
		if strings.Contains(a.body, "<x-mark") || !strings.Contains(a.body, "&lt;x-mark") {
			t.Errorf("%s doesn't show the markup as text", path)
		}
		for _, link := range address.FindAllStringSubmatch(a.body, -1) {
			base, _ := url.Parse(path)
			target, err := base.Parse(html.UnescapeString(link[1]))
			if err != nil || target.Host != "" {
				t.Fatalf("%s has the address %s", path, link[1])
			}
			queue = append(queue, target.RequestURI())
		}
	}
	if len(seen) < 30 {
		t.Errorf("reached only %v", seen)
	}
}

func TestALongListingComesInParts(t *testing.T) {
	r := newRig(t, setup{})
	page := "GET /jobs/" + r.print("", strings.Repeat("a\r", 300)+"\x1b[99z").ID + "/inspect"
	if a := r.want(200, `href="?from=500&amp;`, page, ""); strings.Count(a.body, "<tr><td>") != listingSteps {
		t.Errorf("the first part has %d rows", strings.Count(a.body, "<tr><td>"))
	}
	r.want(200, "<tbody>\n        <tr><td>500</td>", page+"?from=500", "")
	r.want(200, "<tbody>\n        <tr class=\"ignored\"><td>600</td>", page+"?ignored=true", "")
}

func TestAFailedSearchInAJobDoesNotSayThatNoLineMatches(t *testing.T) {
	r := newRig(t, setup{})
	page := "GET /jobs/" + r.print("", strings.Repeat("a\r\n", 40)).ID
	r.want(200, "These are the first 30.", page+"?q=a", "")
	r.want(200, "No line has", page+"?q=b", "")
	if strings.Contains(r.want(200, "use fewer", page+"?q="+strings.Repeat("a-", 101), "").body, "No line has") {
		t.Error("it does")
	}
}

func TestTheEndOfALongJobIsListedAsTheWholeListingHasIt(t *testing.T) {
	r := newRig(t, setup{})
	const line, lines = "%-78d\r\n", 2000 // 80 bytes each, and so over two of the pieces that a job is fed in
	var text strings.Builder
	for n := range lines {
		fmt.Fprintf(&text, line, n)
	}
	page := "GET /jobs/" + r.print("", text.String()).ID + "/inspect"
	for _, from := range []int{2<<16 - 1, 2 << 16, 80*lines - 3} {
		n := from / 80
		a := r.want(200, fmt.Sprintf("<tbody>\n        <tr><td>%d</td><td>%d ", 80*n, n), fmt.Sprint(page, "?from=", from), "")
		_, rows, _ := strings.Cut(a.body, "<tbody>")
		if first, _, _ := strings.Cut(rows, "</tr>"); !strings.Contains(first, fmt.Sprintf("page %d, line %d, column 1<", n/66+1, n%66+1)) {
			t.Errorf("from %d: %s", from, first)
		}
	}
}

func TestAJobsPageShowsAllOfItsSettings(t *testing.T) {
	r := newRig(t, setup{printers: []spool.PrinterConfig{{Settings: archive.Settings{Form: render.GreenBar, MaxPages: 7}}}})
	r.want(200, "<code>--form=greenbar --max-pages=7</code>", "GET /jobs/"+r.print("", "x").ID, "")
}
