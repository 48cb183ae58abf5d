package pdf_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render"
	"github.com/fanfold-printer/fanfold/render/pdf"
)

func Example() {
	sheet := &paper.Sheet{
		Width: 17 * paper.Inch / 2, Height: 11 * paper.Inch,
		Runs: []paper.Run{{X: paper.LeftMargin, Pitch: paper.Inch / 10, Spacing: paper.Inch / 6, Text: "Hello"}},
	}
	var file bytes.Buffer
	w := pdf.NewWriter(&file, render.Options{Form: render.GreenBar, Title: "Greeting"})
	if err := w.WriteSheet(sheet); err != nil {
		log.Fatal(err)
	}
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s\n", file.Next(8))
	// Output: %PDF-1.4
}
