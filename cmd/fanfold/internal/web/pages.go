package web

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"fmt"
	"html/template"
	"net/http"
	"path"
	"strings"
	"sync"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/fanfold-printer/fanfold/fonts"
	"github.com/fanfold-printer/fanfold/internal/version"
)

//go:embed templates static
var files embed.FS

var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"size":  func(n int64) string { return humanize.Bytes(uint64(n)) },
		"count": count,
	}).ParseFS(files, "templates/*.html"))
})

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return humanize.Comma(int64(n)) + "\u00a0" + noun
}

// A frame is what surrounds every page.
type frame struct {
	Title, Section, Version string
	Printers                []string

	// Events are those on which the script fetches the page again.
	Events string
}

func (c *Console) frame(title, section string, events ...string) frame {
	return frame{title, section, version.Name(), c.printerNames(), strings.Join(events, " ")}
}

func writePage[View any](w http.ResponseWriter, status int, name string, f frame, view View) error {
	var page bytes.Buffer
	err := templates().ExecuteTemplate(&page, "top", f)
	if err == nil {
		err = templates().ExecuteTemplate(&page, name+".html", view)
	}
	if err == nil {
		err = templates().ExecuteTemplate(&page, "bottom", f)
	}
	if err == nil {
		write(w, status, "text/html; charset=utf-8", page.Bytes())
	}
	return err
}

func serveStatic(w http.ResponseWriter, r *http.Request) error {
	name := r.PathValue("file")
	content, err := files.ReadFile("static/" + name)
	if name == "dots.ttf" {
		content = fonts.DraftBold.TrueType()
	} else if err != nil {
		return refuse(http.StatusNotFound, "there is no file %q", name)
	}
	// The system's own table of types can't be trusted: Windows has been known to call a script plain text.
	w.Header().Set("Content-Type", map[string]string{
		".css": "text/css; charset=utf-8", ".js": "text/javascript; charset=utf-8", ".svg": "image/svg+xml", ".ttf": "font/ttf",
	}[path.Ext(name)])
	w.Header().Set("Cache-Control", "no-cache")
	w.Header().Set("ETag", fmt.Sprintf(`"%.8x"`, sha256.Sum256(content)))
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(content))
	return nil
}
