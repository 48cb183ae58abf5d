package paper_test

import (
	"fmt"
	"log"

	"github.com/fanfold-printer/fanfold/paper"
)

// Any function of a sheet can stand at the end of a printer.
func Example() {
	var sink paper.Sink = paper.SinkFunc(func(s *paper.Sheet) error {
		for _, run := range s.Runs {
			fmt.Printf("%s, %v, %v points from the top\n", run.Text, run.Style, run.Y.Points())
		}
		return nil
	})
	sheet := &paper.Sheet{Width: paper.Inch * 17 / 2, Height: 11 * paper.Inch, Runs: []paper.Run{{
		X: paper.LeftMargin, Y: paper.Inch / 6, Pitch: paper.Inch / 10, Spacing: paper.Inch / 6,
		Text: "TOTAL", Style: paper.Bold | paper.Underline,
	}}}
	if err := sink.WriteSheet(sheet); err != nil {
		log.Fatal(err)
	}
	// Output: TOTAL, bold underline, 12 points from the top
}
