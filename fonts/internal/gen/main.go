// Gen compiles the charts under glyphs into the fonts under ttf. It is run by
// go generate, in the fonts folder.
package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/fanfold-printer/fanfold/fonts/internal/chart"
	"github.com/fanfold-printer/fanfold/fonts/internal/compile"
)

func main() {
	if err := generate(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func generate() error {
	lib, err := chart.Load(os.DirFS("."))
	if err != nil {
		return err
	}
	for name, font := range compile.Fonts(lib) {
		if err := os.WriteFile(filepath.Join("ttf", name), font, 0o644); err != nil {
			return err
		}
	}
	return nil
}
