package main

import (
	"bufio"
	"fmt"
	"math"
	"strconv"
)

// The picture is 8 by 11 inches, on a square grid.
const (
	pictureGrid                 = 144
	pictureWidth, pictureHeight = 8 * pictureGrid, 11 * pictureGrid
)

// graphics has both programs draw one picture at the same size in pixels, though
// fanfold's has the sheet's margins as well. sixel2png makes a pixel of each dot, so
// for the larger size, where fanfold draws round ink, it gets each dot doubled.
func graphics(b *bench) error {
	dots := dither()
	for zoom := 1; zoom <= 2; zoom++ {
		input, dpi := fmt.Sprintf("page-%d.six", zoom), strconv.Itoa(zoom*pictureGrid)
		if err := b.generate(input, func(w *bufio.Writer) { writeSixels(w, dots, zoom) }); err != nil {
			return err
		}
		r, err := b.race(command{
			label: "fanfold render --dpi " + dpi, output: "fanfold.png",
			args: []string{b.fanfold, "render", "--dpi", dpi, "-o", "fanfold.png", "page-1.six"},
		}, command{
			label: "sixel2png", debian: "libsixel-bin", output: "sixel2png.png",
			args: []string{"sixel2png", "-i", input, "-o", "sixel2png.png"},
		})
		if err != nil {
			return err
		}
		b.atLeast("times as fast as sixel2png", ratio(r[1].wall, r[0].wall), 1)
	}
	return nil
}

// dither returns rings of light and shade, by error diffusion: 1 for a dot.
func dither() []byte {
	dots := make([]byte, pictureWidth*pictureHeight)
	carry := make([]float64, pictureWidth+1)
	for i := range dots {
		x, y := i%pictureWidth, i/pictureWidth
		tone := carry[x] + 0.5 + 0.5*math.Sin(math.Hypot(float64(x-400), float64(y-700))/30)
		if tone > 0.5 {
			dots[i], tone = 1, tone-1
		}
		carry[x], carry[x+1] = tone/2, carry[x+1]+tone/2
	}
	return dots
}

func writeSixels(w *bufio.Writer, dots []byte, zoom int) {
	width, height := zoom*pictureWidth, zoom*pictureHeight
	fmt.Fprintf(w, "\x1bP9;0;5q\"1;1;%d;%d#0;2;100;100;100#1;2;0;0;0#1", width, height)
	sixels := make([]byte, width)
	for top := 0; top < height; top += 6 {
		for x := range sixels {
			sixels[x] = '?'
			for wire := range 6 {
				sixels[x] += dots[(top+wire)/zoom*pictureWidth+x/zoom] << wire
			}
		}
		if top > 0 {
			fmt.Fprint(w, "-")
		}
		fmt.Fprintf(w, "%s\n", sixels)
	}
	fmt.Fprint(w, "\x1b\\")
}
