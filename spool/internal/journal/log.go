package journal

import (
	"bytes"
	"encoding/json"
	"time"

	"github.com/fanfold-printer/fanfold/internal/press"
	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/durable"
)

// A Header is the first line of a log: all that is needed to file the entry.
type Header struct {
	Format   int            `json:"format"`
	ID       string         `json:"id"`
	Printer  string         `json:"printer"`
	Source   archive.Source `json:"source"`
	Received time.Time      `json:"received"`
	Settings press.Settings `json:"settings"`
	State    la50.State     `json:"state"`

	// Document says that the sender marked the entry's end, so it is filed
	// even if it prints nothing.
	Document bool `json:"document,omitempty"`

	// Key is the line whose state the entry carries on, and Turn counts that line's entries.
	Key  string `json:"key,omitempty"`
	Turn int64  `json:"turn,omitempty"`

	// Bookmarked says that the input can read again whatever came after the last bookmark.
	Bookmarked bool `json:"bookmarked,omitempty"`
}

// A note is any later line. One of its fields is set.
type note struct {
	Edit     *archive.Edit `json:"edit,omitempty"`
	Bookmark *bookmark     `json:"bookmark,omitempty"`
	Cut      *Cut          `json:"cut,omitempty"`
	Seal     *Seal         `json:"seal,omitempty"`
	Filed    string        `json:"filed,omitempty"`
}

// A bookmark is where the input stood when the entry had Size bytes.
type bookmark struct {
	Size  int64           `json:"size"`
	Place json.RawMessage `json:"place"`
}

// A Cut ends one job and begins the next.
type Cut struct {
	At   int64          `json:"at"`
	Time time.Time      `json:"time"`
	By   archive.Ending `json:"by"`

	// ID, Settings and State are the next job's.
	ID       string         `json:"id"`
	Settings press.Settings `json:"settings"`
	State    la50.State     `json:"state"`
}

// A Seal ends an entry.
type Seal struct {
	Size int64          `json:"size"`
	Time time.Time      `json:"time"`
	By   archive.Ending `json:"by"`

	// These replace what the header says, if they are set.
	Source   *archive.Source `json:"source,omitempty"`
	Settings *press.Settings `json:"settings,omitempty"`
	Key      string          `json:"key,omitempty"`
	Turn     int64           `json:"turn,omitempty"`

	Bookmark json.RawMessage `json:"bookmark,omitempty"`
}

// appendLine writes after the last whole line, over whatever a failed write left.
func appendLine[T Header | note](e *Entry, value T) error {
	line, err := json.Marshal(value)
	if err != nil {
		return err
	}
	if _, err := e.log.WriteAt(append(line, '\n'), e.logSize); err != nil {
		return err
	}
	e.logSize += int64(len(line)) + 1
	return nil
}

func (e *Entry) record(n note) error {
	e.mu.Lock()
	defer e.mu.Unlock()
	if err := appendLine(e, n); err != nil {
		return err
	}
	e.apply(n)
	return nil
}

// replay reads the header.
func (e *Entry) replay(text []byte) error {
	line, _, whole := bytes.Cut(text, []byte("\n"))
	if !whole {
		line = nil
	}
	if err := durable.Decode(e.log.Name(), line, Format, &e.Header); err != nil {
		return err
	}
	e.logSize = int64(len(line)) + 1
	return nil
}

// replayNotes reads up to the first line that is torn, or that speaks of bytes
// which a power failure kept from the disk.
func (e *Entry) replayNotes(text []byte) {
	e.begin()
	for line := range bytes.Lines(text) {
		var n note
		if !bytes.HasSuffix(line, []byte("\n")) || json.Unmarshal(line, &n) != nil || !e.fits(n) {
			break
		}
		e.apply(n)
		e.logSize += int64(len(line))
	}
	_ = e.log.Truncate(e.logSize) // only tidiness: new lines go at logSize
	if e.Header.Bookmarked && e.seal == nil {
		e.size = max(e.bookmark.Size, e.last().From)
	}
}

func (e *Entry) fits(n note) bool {
	within := func(offset int64) bool { return e.last().From <= offset && offset <= e.size }
	switch {
	case n.Bookmark != nil:
		return within(n.Bookmark.Size)
	case n.Cut != nil:
		return within(n.Cut.At) && archive.ValidID(n.Cut.ID) && e.last().Ending == ""
	case n.Seal != nil:
		return within(n.Seal.Size) && n.Seal.By != ""
	default:
		return true
	}
}
