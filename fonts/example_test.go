package fonts_test

import (
	"bytes"
	"fmt"

	"github.com/fanfold-printer/fanfold/fonts"
)

func ExampleFace_Pick() {
	for _, r := range "éЖ漢" {
		face, drawn, ok := fonts.Draft.Pick(r, fonts.SixLines)
		fmt.Printf("%c %v %c %v\n", r, face, drawn, ok)
	}
	// Output:
	// é FanfoldDraft-Regular é true
	// Ж GoMono Ж true
	// 漢 FanfoldDraft-Regular ⸮ false
}

func ExampleFace_Dots() {
	grid := bytes.Repeat([]byte("........\n"), 7)
	dots, _ := fonts.Draft.Dots('R')
	for _, dot := range dots {
		grid[int(dot.Y)*9+int(dot.X*8)] = 'o'
	}
	fmt.Printf("%s", grid)
	// Output:
	// ooooo...
	// o....o..
	// o....o..
	// ooooo...
	// o..o....
	// o...o...
	// o....o..
}
