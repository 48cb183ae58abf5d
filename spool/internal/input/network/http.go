package network

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// maxRequest leaves room for a browser's cookies.
const maxRequest = 16 << 10

// The lines of a request (RFC 9112, sections 3 and 5).
var (
	requestLine = regexp.MustCompile(`^(GET|HEAD) [!-~]+ HTTP/1\.[01]$`)
	headerLine  = regexp.MustCompile("^[-!#$%&'*+.^_`|~0-9A-Za-z]+:")
	bodyHeader  = regexp.MustCompile(`(?i)^(transfer-encoding:|content-length:.*[1-9])`)
)

// matchRequest recognises an HTTP GET or HEAD that has no body. Browsers and
// monitors send them to port 9100, which is also a Prometheus exporter's.
func matchRequest(data []byte) match {
	opens := func(method string) bool { return strings.HasPrefix(method, string(data[:min(len(data), len(method))])) }
	if len(data) > maxRequest || !opens("GET ") && !opens("HEAD ") {
		return noMatch
	}
	for first := true; ; first = false {
		line, rest, ended := bytes.Cut(data, []byte("\n"))
		line = bytes.TrimSuffix(line, []byte("\r"))
		switch {
		case slices.ContainsFunc(line, isControl):
			return noMatch
		case !ended:
			return partMatch
		case len(line) == 0 && len(rest) == 0:
			return wholeMatch
		case first && !requestLine.Match(line), !first && (!headerLine.Match(line) || bodyHeader.Match(line)):
			return noMatch
		}
		data = rest
	}
}

// isControl reports whether a printer may act on b. 0x9B is CSI.
func isControl(b byte) bool { return b < ' ' && b != '\t' || b == 0x7F || b == 0x9B }

// consoleHint says where the web console is. Its address is empty if unknown.
func consoleHint(address string) string {
	if address == "" {
		return "the web console is on the port that --web gives"
	}
	return "the web console is at " + address
}

// httpError is the reply to a request, of which it repeats nothing.
func httpError(request []byte, hint string) string {
	body := "This is fanfold's port for raw print jobs; " + hint + "\n"
	head := fmt.Sprintf("HTTP/1.1 400 Bad Request\r\nContent-Type: text/plain; charset=utf-8\r\n"+
		"Content-Length: %d\r\nConnection: close\r\n\r\n", len(body))
	if bytes.HasPrefix(request, []byte("HEAD")) {
		return head
	}
	return head + body
}
