package convert

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/fanfold-printer/fanfold/fonts"
	"github.com/fanfold-printer/fanfold/internal/oserr"
	"github.com/fanfold-printer/fanfold/printer"
)

// installedFonts are where systems keep fonts for Chinese, Japanese and Korean, best first.
func installedFonts() (paths []string) {
	for _, name := range []string{"msgothic.ttc", "simsun.ttc", "msyh.ttc", "mingliu.ttc", "msjh.ttc", "malgun.ttf", "gulim.ttc", "seguisym.ttf"} {
		if windows := os.Getenv("SystemRoot"); windows != "" {
			paths = append(paths, filepath.Join(windows, "Fonts", name))
		}
	}
	return append(paths,
		"/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc", "/usr/share/fonts/noto-cjk/NotoSansCJK-Regular.ttc",
		"/usr/share/fonts/google-noto-sans-cjk-fonts/NotoSansCJK-Regular.ttc", "/System/Library/Fonts/Supplemental/Arial Unicode.ttf",
		"/usr/share/fonts/opentype/unifont/unifont.otf", "/usr/share/fonts/truetype/unifont/unifont.ttf",
	)
}

// openFonts holds each font file that has been opened, for as long as the program runs.
var openFonts struct {
	sync.Mutex
	byPath map[string]*fonts.Outline
}

func openFont(path string) (*fonts.Outline, error) {
	openFonts.Lock()
	defer openFonts.Unlock()
	if font := openFonts.byPath[path]; font != nil {
		return font, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, oserr.Cause(err)
	}
	font, err := fonts.Open(file)
	if err != nil {
		_ = file.Close() // it was only read
		return nil, err
	}
	if openFonts.byPath == nil {
		openFonts.byPath = map[string]*fonts.Outline{}
	}
	openFonts.byPath[path] = font
	return font, nil
}

// A fallback finds fonts for one job's characters that ours lack, and notes which it has used.
type fallback struct {
	candidates func() []fontFile

	mu   sync.Mutex
	used map[string]*fonts.Outline
}

type fontFile struct {
	path string
	font *fonts.Outline
}

// newFallback tries the given font, unless the path is empty, before the installed ones.
func newFallback(path string) (*fallback, error) {
	f := &fallback{used: map[string]*fonts.Outline{}, candidates: sync.OnceValue(func() (files []fontFile) {
		for _, path := range append([]string{path}, installedFonts()...) {
			if font, err := openFont(path); err == nil {
				files = append(files, fontFile{path, font})
			}
		}
		return files
	})}
	if path != "" {
		if _, err := openFont(path); err != nil {
			return f, fmt.Errorf("--font %s: %w; give a .ttf, .otf or .ttc file", path, err)
		}
	}
	return f, nil
}

func (f *fallback) find(r rune) *fonts.Outline {
	for _, c := range f.candidates() {
		if c.font.Has(r) {
			f.mu.Lock()
			defer f.mu.Unlock()
			f.used[c.path] = c.font
			return c.font
		}
	}
	return nil
}

// findings names the fonts that were used.
func (f *fallback) findings() (all []printer.Finding) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, path := range slices.Sorted(maps.Keys(f.used)) {
		all = append(all, printer.Finding{Setting: "font", Value: path, Why: f.used[path].Name() + " has characters that fanfold's fonts lack"})
	}
	return all
}
