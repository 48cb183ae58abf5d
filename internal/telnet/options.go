package telnet

type option byte

const (
	optBinary          option = 0
	optEcho            option = 1
	optSuppressGoAhead option = 3
	optTerminalType    option = 24
	optWindowSize      option = 31
)

// The two terminal type messages (RFC 1091).
const (
	typeIs   = 0
	typeSend = 1
)

// agreement is where one side of one option stands. These are the states of
// RFC 1143, less those for turning an option off, which we never ask.
type agreement uint8

const (
	off agreement = iota
	asked
	on
)

type options struct {
	ours, theirs [256]agreement
	client       bool
	askedBinary  bool
}

// ask proposes an option, unless it is already on or proposed.
func (c *Conn) ask(verb byte, o option) {
	side := &c.options.theirs[o]
	if verb == will {
		side = &c.options.ours[o]
	}
	if *side == off {
		*side = asked
		c.post(iac, verb, byte(o))
	}
}

// askBinary asks once only: a request that was refused must not be repeated (RFC 854).
func (c *Conn) askBinary() {
	if !c.options.askedBinary {
		c.options.askedBinary = true
		c.ask(do, optBinary)
		c.ask(will, optBinary)
	}
}

// negotiate answers WILL, WONT, DO or DONT. Only a change is acknowledged,
// which is what keeps two peers from answering each other for ever.
func (c *Conn) negotiate(verb byte, o option) {
	c.mu.Lock()
	defer c.mu.Unlock()

	side, yes, no, agreeable := &c.options.theirs[o], byte(do), byte(dont), c.wants(o)
	if verb == do || verb == dont {
		side, yes, no, agreeable = &c.options.ours[o], will, wont, c.offers(o)
	}
	was := *side
	switch {
	case verb == wont || verb == dont:
		*side = off
		if was == on {
			c.post(iac, no, byte(o))
		}
	case !agreeable:
		c.post(iac, no, byte(o))
	default:
		*side = on
		if was == off {
			c.post(iac, yes, byte(o))
		}
		if was != on && verb == do && o == optWindowSize {
			c.postWindowSize()
		}
	}
	c.askBinary() // the peer has shown that it speaks Telnet
}

// receivesBinary reports whether the peer has agreed to send in binary (RFC 856).
// Only the reader changes that, so it needs no lock to ask.
func (c *Conn) receivesBinary() bool { return c.options.theirs[optBinary] == on }

// wants reports whether the peer may turn the option on for its side.
func (c *Conn) wants(o option) bool {
	return o == optBinary || o == optSuppressGoAhead || o == optEcho && c.options.client
}

// offers reports whether we will turn the option on for our side.
func (c *Conn) offers(o option) bool {
	switch o {
	case optBinary, optSuppressGoAhead:
		return true
	case optTerminalType:
		return c.terminal.Type != ""
	case optWindowSize:
		return c.terminal.Columns > 0 && c.terminal.Rows > 0
	default:
		return false
	}
}

func (c *Conn) subnegotiate(message []byte) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(message) >= 2 && option(message[0]) == optTerminalType && message[1] == typeSend &&
		c.options.ours[optTerminalType] == on {
		c.postSubnegotiation(optTerminalType, append([]byte{typeIs}, c.terminal.Type...))
	}
}
