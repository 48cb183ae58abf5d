package journal

import (
	"encoding/json"
	"time"

	"github.com/fanfold-printer/fanfold/convert"
	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/spool/archive"
)

// A Header is the first line of a log: all that is needed to file the entry.
type Header struct {
	Format   int              `json:"format"`
	ID       string           `json:"id"`
	Printer  string           `json:"printer"`
	Source   archive.Source   `json:"source"`
	Received time.Time        `json:"received"`
	Settings convert.Settings `json:"settings"`
	State    printer.State    `json:"state"`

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
	Arrived  *arrival      `json:"arrived,omitempty"`
	Cut      *Cut          `json:"cut,omitempty"`
	Seal     *Seal         `json:"seal,omitempty"`
	Filed    string        `json:"filed,omitempty"`

	// Resume begins what was written by an owner who knew that a line above is lost.
	Resume bool `json:"resume,omitempty"`
}

// A bookmark is where the input stood when the entry had Size bytes.
type bookmark struct {
	Size  int64           `json:"size"`
	Place json.RawMessage `json:"place"`
	Sum   *uint32         `json:"crc32,omitempty"` // of those bytes
}

// A Cut ends one job and begins the next.
type Cut struct {
	At   int64          `json:"at"`
	Time time.Time      `json:"time"`
	By   archive.Ending `json:"by"`

	// The rest is the next job's.
	Began    time.Time        `json:"began,omitzero"`
	ID       string           `json:"id"`
	Settings convert.Settings `json:"settings"`
	State    printer.State    `json:"state"`
}

// A Seal ends an entry.
type Seal struct {
	Size int64          `json:"size"`
	Time time.Time      `json:"time"`
	By   archive.Ending `json:"by"`

	// These replace what the header says, if they are set.
	Source   *archive.Source   `json:"source,omitempty"`
	Settings *convert.Settings `json:"settings,omitempty"`
	Key      string            `json:"key,omitempty"`
	Turn     int64             `json:"turn,omitempty"`

	Bookmark json.RawMessage `json:"bookmark,omitempty"`
}
