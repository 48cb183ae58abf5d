// Command gendoc writes docs/reference/terminals.md from the registry and the profiles.
// "go generate ./terminal" runs it.
package main

import (
	_ "embed"
	"fmt"
	"os"
	"slices"
	"strings"
	"text/template"

	"github.com/fanfold-printer/fanfold/terminal"
	"github.com/fanfold-printer/fanfold/terminal/internal/profile"
)

//go:embed terminals.md.tmpl
var layout string

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: gendoc FILE")
		os.Exit(2)
	}
	text, err := page()
	if err == nil {
		err = os.WriteFile(os.Args[1], []byte(text), 0o666)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "gendoc:", err)
		os.Exit(1)
	}
}

// An entry is a terminal, and its profile if it has one.
type entry struct {
	terminal.Model
	Sheet   int
	Remarks []profile.Remark
}

// Checked says what the terminal's tests compare it with.
func (e entry) Checked() string {
	switch {
	case e.Terminfo != "" && e.Sheet != 0:
		return "ncurses and sheet"
	case e.Terminfo != "":
		return "ncurses and manual"
	case e.Sheet != 0:
		return "sheet alone"
	}
	return "manual alone"
}

// A sheet is a page of the book, and the terminals made from it.
type sheet struct {
	Page  int
	Names []string
}

type contents struct {
	Terminals []entry
	Sheets    []sheet
	Terminfo  int // how many are checked against ncurses
}

func gather() (contents, error) {
	profiles := make(map[string]*profile.Profile)
	for _, h := range profile.Builtin().Headings() {
		ancestry, err := profile.Builtin().Ancestry(h.Name, func(string) bool { return true })
		if err != nil {
			return contents{}, err
		}
		profiles[h.Name] = ancestry.Own()
	}
	var c contents
	byPage := make(map[int][]string)
	for _, model := range terminal.Models() {
		e := entry{Model: model}
		if p := profiles[model.Name]; p != nil {
			e.Sheet, e.Remarks = p.Sheet, p.Remarks
		}
		if e.Sheet != 0 {
			byPage[e.Sheet] = append(byPage[e.Sheet], e.Name)
		}
		if e.Terminfo != "" {
			c.Terminfo++
		}
		c.Terminals = append(c.Terminals, e)
	}
	for page, names := range byPage {
		c.Sheets = append(c.Sheets, sheet{page, names})
	}
	slices.SortFunc(c.Sheets, func(a, b sheet) int { return a.Page - b.Page })
	return c, nil
}

func page() (string, error) {
	c, err := gather()
	if err != nil {
		return "", err
	}
	t, err := template.New("").Funcs(template.FuncMap{
		"join": strings.Join,
		// Remarks quote sequences, which are full of Markdown's punctuation.
		"text": strings.NewReplacer(`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "|", `\|`, "<", `\<`, "[", `\[`, "~", `\~`).Replace,
	}).Parse(layout)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	err = t.Execute(&text, c)
	return text.String(), err
}
