package printer_test

import (
	"fmt"
	"log"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
)

// The heart of an interpreter: put text on the line, and move the paper.
func ExampleFeeder() {
	var sheets paper.Stack
	var offset int64
	feeder := printer.NewFeeder(&sheets, printer.Options{}, &offset, true)
	feeder.Load(paper.Inch*17/2, 11*paper.Inch)

	pica := printer.Look{Pitch: paper.Inch / 10, Spacing: paper.Inch / 6}
	feeder.AddText(0, pica, []byte("TOTAL"), 5)
	feeder.AddText(0, pica, []byte("_____"), 5)
	feeder.Advance(pica.Spacing)
	if err := feeder.Close(); err != nil {
		log.Fatal(err)
	}
	for _, run := range sheets[0].Runs {
		fmt.Println(run.Text, run.Style)
	}
	// Output: TOTAL underline
}
