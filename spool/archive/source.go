package archive

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Input is a way in.
type Input string

// The inputs.
const (
	TCP      Input = "tcp"     // a client of a raw port
	Telnet   Input = "telnet"  // a client of a Telnet port
	Connect  Input = "connect" // a host that we dialled
	LPD      Input = "lpd"
	Serial   Input = "serial"
	Watch    Input = "watch"
	Follow   Input = "follow"
	Web      Input = "web"  // the console or its API
	Terminal Input = "term" // the printer port of fanfold term
)

// Source says where a job came from. What a host says of itself is only text:
// it isn't checked, and is never part of a path.
type Source struct {
	Input Input `json:"input"`

	// Address is the input's port, device, folder or file.
	Address string `json:"address,omitempty"`

	// Peer is the other end of a network connection.
	Peer string `json:"peer,omitempty"`

	// Terminal is the terminal whose printer port the bytes left by.
	Terminal string `json:"terminal,omitempty"`

	// The rest is as the sender gave it.
	Name  string `json:"name,omitempty"`
	File  string `json:"file,omitempty"`
	User  string `json:"user,omitempty"`
	Host  string `json:"host,omitempty"`
	Queue string `json:"queue,omitempty"`
}

// maxText is the most characters kept of a name.
const maxText = 200

// Plain makes a name from a host into one line of text that is safe to show.
// Bytes that aren't UTF-8 are read as Latin-1, characters that would move a
// cursor or turn the text around become spaces, and a long name is cut.
func Plain(name string) string {
	var b strings.Builder
	for count := 0; name != "" && count < maxText; count++ {
		r, size := utf8.DecodeRuneInString(name)
		if r == utf8.RuneError && size == 1 {
			r = rune(name[0])
		}
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			r = ' '
		}
		b.WriteRune(r)
		name = name[size:]
	}
	return strings.TrimSpace(b.String())
}

// Plain returns the source with [Plain] applied to what the sender gave.
func (s Source) Plain() Source {
	for _, text := range []*string{&s.Name, &s.File, &s.User, &s.Host, &s.Queue} {
		*text = Plain(*text)
	}
	return s
}
