package network

// Simulators and terminal servers send messages of their own down the line
// that carries the host's printing. In these templates a * stands for up to
// maxWildcard printable characters.
var (
	// A greeting opens a connection. It would push the first job down its page.
	greetings = templates{
		"\n\r\nConnected to the * simulator*\r\n\n",              // SIMH
		"\r\nser2net port * device * (Debian GNU/Linux)\r\n\r\n", // the banner in Debian's ser2net.yaml
	}

	// A complaint is all that a connection brings.
	complaints = templates{
		// ser2net
		"Device open failure*\r\n",
		"Port already in use\r\n",
		"Port's device already in use\r\n",
		"Port's device failed open\r\n",
		"Port disabled\r\n",
		"Accessed denied due to your net address\r\n", // so spelt

		// SIMH
		"All connections busy\r\n",
		"All connections busy... please try later\r\n",
		"No answer on any connection\r\n",
	}

	// A farewell is the last thing on a connection. Each starts with farewellStart.
	// Later versions of SIMH put a CR before each LF.
	farewells = templates{
		"\r\nDisconnected from the * simulator\r\n\n",
		"\r\nDisconnected from the * simulator\r\n\r\n",
		"\r\nOperator disconnected line\r\n\n",
		"\r\nOperator disconnected line\r\n\r\n",
	}
)

const (
	maxWildcard   = 120
	farewellStart = '\r'
	maxFarewell   = maxWildcard + 40
)

// A match says how far some bytes go towards being a message.
type match uint8

const (
	noMatch match = iota
	partMatch
	wholeMatch
)

type templates []string

// match compares all of data with the templates.
func (list templates) match(data []byte) match {
	switch m, length := list.matchStart(data); {
	case m == wholeMatch && length < len(data):
		return noMatch
	default:
		return m
	}
}

// matchStart compares the start of data, and gives the length of a whole match.
func (list templates) matchStart(data []byte) (best match, length int) {
	for _, template := range list {
		if m, n := matchTemplate(template, data); m > best {
			best, length = m, n
		}
	}
	return best, length
}

func matchTemplate(template string, data []byte) (best match, length int) {
	at := 0
	for ; at < len(template) && template[at] != '*'; at++ {
		if at == len(data) {
			return partMatch, 0
		}
		if data[at] != template[at] {
			return noMatch, 0
		}
	}
	if at == len(template) {
		return wholeMatch, at
	}
	for end := at; ; end++ {
		m, n := matchTemplate(template[at+1:], data[end:])
		if m == wholeMatch {
			return m, end + n
		}
		best = max(best, m)
		if end == len(data) || end-at == maxWildcard || data[end] < ' ' || data[end] > '~' {
			return best, 0
		}
	}
}

// findFarewell returns where the end of data starts to be a farewell, or its length.
func findFarewell(data []byte) (start int, m match) {
	for start = max(len(data)-maxFarewell, 0); start < len(data); start++ {
		if data[start] == farewellStart {
			if m = farewells.match(data[start:]); m != noMatch {
				break
			}
		}
	}
	return start, m
}
