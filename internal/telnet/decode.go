package telnet

// maxSubnegotiation bounds a subnegotiation. A longer one is taken for data
// whose sender forgot to double a 0xFF.
const maxSubnegotiation = 1024

type decodeState uint8

const (
	inData decodeState = iota
	afterCR
	afterIAC
	afterVerb
	inSubnegotiation
	afterSubnegotiationIAC
)

// A decoder separates data from commands, however the stream is cut.
type decoder struct {
	peer    *Conn
	state   decodeState
	verb    byte
	message []byte
	held    []byte // data that comes before anything still to be decoded
}

// decode moves the data in p to its front and returns how much there is. More
// may be held.
func (d *decoder) decode(p []byte) int {
	n := 0
	for _, b := range p {
		switch {
		case !d.step(b):
		case len(d.held) > 0:
			d.held = append(d.held, b)
		default:
			p[n] = b
			n++
		}
	}
	return n
}

func (d *decoder) takeHeld(p []byte) int {
	n := copy(p, d.held)
	if d.held = d.held[n:]; len(d.held) == 0 {
		d.held = nil
	}
	return n
}

// step takes one byte from the wire, and reports whether it is data. Earlier
// bytes that it shows to be data are added to held.
func (d *decoder) step(b byte) (isData bool) {
	state := d.state
	d.state = inData
	switch state {
	case inData, afterCR:
		switch {
		case b == iac:
			d.state = afterIAC
			return false
		case b == 0 && state == afterCR:
			return false
		case b == '\r' && !d.peer.receivesBinary():
			d.state = afterCR
		}
		return true
	case afterIAC:
		return d.command(b)
	case afterVerb:
		d.peer.negotiate(d.verb, option(b))
	case inSubnegotiation:
		if b == iac {
			d.state = afterSubnegotiationIAC
		} else {
			d.collect(b)
		}
	case afterSubnegotiationIAC:
		switch b {
		case iac:
			d.collect(b)
		case se:
			d.peer.subnegotiate(d.message)
		default:
			d.keepMessage()
			return d.command(b)
		}
	}
	return false
}

func (d *decoder) command(b byte) (isData bool) {
	switch {
	case b == iac:
		return true
	case b >= will:
		d.verb, d.state = b, afterVerb
	case b == sb:
		d.message, d.state = d.message[:0], inSubnegotiation
	case b < firstCommand:
		// No command has this code: the sender forgot to double a 0xFF. RFC 856
		// would have the pair dropped, but they may be part of a printout.
		d.held = append(d.held, iac)
		return true
	}
	return false
}

func (d *decoder) collect(b byte) {
	if d.message = append(d.message, b); len(d.message) < maxSubnegotiation {
		d.state = inSubnegotiation
	} else {
		d.keepMessage()
	}
}

// keepMessage makes data of a subnegotiation that has no proper end.
func (d *decoder) keepMessage() { d.held = append(append(d.held, iac, sb), d.message...) }

// end makes data of a command that the stream ends in.
func (d *decoder) end() {
	switch d.state {
	case inData, afterCR:
	case afterIAC:
		d.held = append(d.held, iac)
	case afterVerb:
		d.held = append(d.held, iac, d.verb)
	case inSubnegotiation:
		d.keepMessage()
	case afterSubnegotiationIAC:
		d.keepMessage()
		d.held = append(d.held, iac)
	}
	d.state = inData
}
