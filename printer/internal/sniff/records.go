package sniff

import (
	"bytes"
	"slices"
	"strings"

	"github.com/fanfold-printer/fanfold/internal/ansi"
)

// A Channel is a command of IBM's machine carriage control.
type Channel struct {
	Motion    string // of the paper, after the record's text
	Immediate bool   // the record has no text
}

// ChannelCommand reads the first byte of a record. It also knows the three that
// change when a file is translated to Latin-1. The page's other channels have no
// stops that we know of, and move one line.
func ChannelCommand(c byte) (Channel, bool) {
	switch c {
	case 0x8D:
		c = 0x09
	case 'i':
		c = 0x89
	case 0xBB:
		c = 0x8B
	}
	const write, immediate = 1, 3
	command, operand := Channel{Motion: "\r\n", Immediate: c&7 == immediate}, c>>3
	switch {
	case c&7 != write && c&7 != immediate:
		return command, false
	case operand <= 3:
		command.Motion = "\r\n\n\n"[:1+operand]
	case operand == 0x11:
		command.Motion = "\r\f"
	}
	return command, operand <= 3 || operand >= 0x11 && operand <= 0x1C
}

// HasChannelCommands reports whether each record starts with machine carriage control.
func HasChannelCommands(records [][]byte) bool {
	telling := false
	for _, record := range records {
		if len(record) == 0 || record[0] == ansi.ESC && bytes.HasSuffix(record, []byte("\r\n")) { // which starts a printer's own command
			return false
		} else if _, ok := ChannelCommand(record[0]); !ok {
			return false
		}
		// The others may be tabs or letters.
		telling = telling || strings.IndexByte("\x01\x03\x11\x13\x19", record[0]) >= 0 ||
			(record[0] == 0x89 || record[0] == 0x8B) && slices.ContainsFunc(records, func(r []byte) bool { return bytes.HasPrefix(r, []byte("\t")) }) ||
			record[0] == 0x8D && records[0][0] == 0xBB
	}
	return telling && len(records) >= 2
}

// RecordLength returns the length of a stream's records, if it has no line ends
// and is plainly made of records of one length, or else 0. The text is its start,
// in ASCII or Latin-1. With sure, it can hardly be anything but records.
func RecordLength(text []byte, size int64, sure bool) (best int) {
	const shortest, longest = 40, 256
	if bytes.ContainsAny(text, "\n\r") {
		return 0
	}
	bestFit := -1.0
	for length := shortest; length <= longest && 2*length <= len(text); length++ {
		if size%int64(length) != 0 {
			continue
		}
		var records, padded, controlled, alike int
		for record := range slices.Chunk(text[:len(text)/length*length], length) {
			if records++; bytes.HasSuffix(record, []byte("  ")) {
				padded++
			}
			if record[0] < ' ' || strings.IndexByte(" 10+-", record[0]) >= 0 {
				controlled++
			}
		}
		for i, c := range text[length:] {
			if c == ' ' == (text[i] == ' ') {
				alike++
			}
		}
		fit := float64(alike)/float64(len(text)-length) + float64(padded)/float64(records)/4
		if slices.Contains([]int{80, 81, 121, 132, 133}, length) {
			fit += 0.05
		}
		usual := records >= 4 && controlled == records || sure && slices.Contains([]int{80, 81, 121, 132, 133}, length)
		if (10*padded >= 6*records || usual) && fit > bestFit+0.02 {
			best, bestFit = length, fit
		}
	}
	return best
}
