package press

import (
	"fmt"
	"slices"
	"strings"
)

// A Format is a kind of output. Its name is also its files' ending.
type Format string

// The formats.
const (
	PDF  Format = "pdf"
	PNG  Format = "png" // a file a page
	Text Format = "txt"
	JSON Format = "json"
	PRN  Format = "prn" // the bytes that reached the printer
)

// ParseFormat reads a format's name.
func ParseFormat(name string) (Format, error) {
	f := Format(strings.ToLower(name))
	if !slices.Contains([]Format{PDF, PNG, Text, JSON, PRN}, f) {
		return "", fmt.Errorf("unknown format %q; use one of pdf, png, txt, json, prn", name)
	}
	return f, nil
}

// Ending returns the format's file ending, with its dot.
func (f Format) Ending() string { return "." + string(f) }
