package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
)

// say writes one line for a person. A control in a name that it quotes is
// spelled out, so that it can neither start a line nor command the terminal.
func say(w io.Writer, format string, args ...any) {
	var line strings.Builder
	for _, r := range fmt.Sprintf(format, args...) {
		if unicode.IsControl(r) {
			line.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			line.WriteRune(r)
		}
	}
	fmt.Fprintln(w, line.String())
}
