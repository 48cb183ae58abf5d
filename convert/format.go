package convert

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

// FormatNames returns the name of each format.
func FormatNames() []string {
	return []string{string(PDF), string(PNG), string(Text), string(JSON), string(PRN)}
}

// ParseFormat reads a format's name.
func ParseFormat(name string) (Format, error) {
	if lower := strings.ToLower(name); slices.Contains(FormatNames(), lower) {
		return Format(lower), nil
	}
	return "", fmt.Errorf("unknown format %q; use one of %s", name, strings.Join(FormatNames(), ", "))
}

// Ending returns the format's file ending, with its dot.
func (f Format) Ending() string { return "." + string(f) }
