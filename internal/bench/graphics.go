package main

import (
	"bufio"
	"fmt"
	"math"
)

// graphics gives both programs the same file: a dithered picture of 8 by 11 inches
// on a square grid of 144 dots an inch, so that each dot is one pixel to both.
// fanfold's picture has the sheet's margins as well.
func graphics(b *bench) error {
	if err := b.generate("page.six", writePicture); err != nil {
		return err
	}
	ours := func(look string) command {
		output := look + ".png"
		return command{
			label: "fanfold render --look " + look, output: output,
			args: []string{b.fanfold, "render", "--look", look, "--dpi", "144", "-o", output, "page.six"},
		}
	}
	r, err := b.race(ours("impact"), ours("clean"), command{
		label: "sixel2png", debian: "libsixel-bin", output: "sixel2png.png",
		args: []string{"sixel2png", "-i", "page.six", "-o", "sixel2png.png"},
	})
	if err != nil {
		return err
	}
	b.atLeast("impact, times as fast as sixel2png", ratio(r[2].wall, r[0].wall), 1)
	b.atLeast("clean, times as fast as sixel2png", ratio(r[2].wall, r[1].wall), 1)
	return nil
}

// writePicture writes rings of light and shade as sixels, by error diffusion.
func writePicture(w *bufio.Writer) {
	const width, height = 8 * 144, 11 * 144
	fmt.Fprintf(w, "\x1bP9;0;5q\"1;1;%d;%d#0;2;100;100;100#1;2;0;0;0#1", width, height)
	carry := make([]float64, width+1)
	for top := 0; top < height; top += 6 {
		sixels := make([]byte, width)
		for wire := range 6 {
			for x := range width {
				tone := carry[x] + 0.5 + 0.5*math.Sin(math.Hypot(float64(x-400), float64(top+wire-700))/30)
				if tone > 0.5 {
					sixels[x] |= 1 << wire
					tone--
				}
				carry[x], carry[x+1] = tone/2, carry[x+1]+tone/2
			}
		}
		for x := range sixels {
			sixels[x] += '?'
		}
		if top > 0 {
			fmt.Fprint(w, "-")
		}
		fmt.Fprintf(w, "%s\n", sixels)
	}
	fmt.Fprint(w, "\x1b\\")
}
