package follow

import "bytes"

const (
	longestLine = 256
	longestPage = 4 * blockSize

	// Fewer changed lines or bytes than these may be fields of one form.
	manyLines = 4
	manyBytes = 64
)

// estimateEnd returns where a write that began at from most likely ended. It
// can't be before the last byte that differs, but it may go on over bytes that
// are the same as the old ones. jobEnd is where the old job there ended.
func estimateEnd(text []byte, from, jobEnd int64, d difference) int64 {
	if c := text[d.end-1]; d.end == jobEnd && c != '\f' && c != '\n' {
		return int64(len(text) - len(bytes.TrimLeft(text[d.end:], "\r\n\f"))) // its own end may lie over the next job's start
	}
	text = text[:jobEnd]
	span, last := d.end-from, text[d.end-1]
	unrelated := 2*d.bytes > span
	lines := int64(bytes.Count(text[from:d.end], []byte("\n")))
	manyChanges := unrelated && span >= manyBytes || d.lines >= manyLines && 2*d.lines > lines
	pageEnd := after(text, d.end, '\f')

	switch {
	case last == '\f':
		return d.end
	case d.end%blockSize == 0 && manyChanges:
		return d.end
	case last == '\n' && (unrelated || manyChanges): // the old text had no line end here
		if pageEnd == d.end+1 {
			return pageEnd
		}
		return d.end
	case sameForm(text, from, pageEnd, d):
		return pageEnd
	case !manyChanges && d.pages < 2, 4*(jobEnd-pageEnd) <= span && jobEnd-d.end <= blockSize:
		return jobEnd // the old job again, with a few changes
	}

	// Changes that come often have stopped, so the write ended soon after.
	lineEnd, blockEnd := after(text, d.end-1, '\n'), (blockOf(d.end)+1)*blockSize
	switch {
	case manyChanges && blockEnd <= lineEnd && blockEnd-d.end <= longestLine:
		return blockEnd
	case text[pageEnd-1] == '\f' && pageEnd-d.end <= longestPage:
		return pageEnd
	case lineEnd-d.end <= longestLine:
		return lineEnd
	}
	return d.end
}

// sameForm reports whether the text from one offset to another is followed by a
// copy of itself that differs only near its changed bytes: another job on the same form.
func sameForm(text []byte, from, to int64, d difference) bool {
	const margin = 16 // the rest of a field that changed only in part
	length := to - from
	if to+length > int64(len(text)) || text[to+length-1] != '\f' {
		return false
	}
	this, next := text[from:to], text[to:to+length]
	before, past := min(max(d.first-from-margin, 0), length), min(d.end-from+margin, length)
	return bytes.Equal(this[:before], next[:before]) && bytes.Equal(this[past:], next[past:])
}

// jobStart returns where to print from after a change inside bytes that were
// printed by estimate. That is the changed page if it begins as the job in hand
// does, and is so the next job. Otherwise the job in hand is printed again, whole.
func jobStart(text []byte, p place, d difference) int64 {
	const compared = 8
	if d.first >= int64(len(text)) {
		return p.From
	}
	page := int64(bytes.LastIndexByte(text[:d.first], '\f')) + 1
	n := min(d.first-page, compared)
	if page > p.From && page >= p.Sure && (d.first%blockSize >= longestLine && blockOf(page) == blockOf(p.Sure) || bytes.Equal(text[page:page+n], text[p.From:p.From+n])) {
		return page
	}
	return p.From
}
