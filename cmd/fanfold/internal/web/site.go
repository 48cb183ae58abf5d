package web

import (
	"cmp"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/fanfold-printer/fanfold/spool"
)

// PasswordVariable is the environment variable that can hold the password.
const PasswordVariable = "FANFOLD_WEB_PASSWORD"

// Config says where a console is served, and to whom.
type Config struct {
	// Address is HOST:PORT, or a port alone for the loopback address.
	Address string

	// Password is asked of every client. It may be empty only on loopback.
	Password string

	// CertFile and KeyFile turn TLS on.
	CertFile, KeyFile string

	// Hosts are further names by which browsers reach the console.
	Hosts []string

	// HowToPrint returns a command that sends a file to an input, or "".
	HowToPrint func(printer string, in spool.InputStatus) string
}

// A Site is a [Config] that has been found sound and safe.
type Site struct {
	Config
	address     *net.TCPAddr
	certificate *tls.Certificate
	names       []string

	// timeout is how long a client may keep us waiting.
	timeout time.Duration
}

// NewSite checks a configuration. It opens no port.
func NewSite(config Config) (*Site, error) {
	s := &Site{Config: config, names: []string{"localhost"}, timeout: 30 * time.Second}
	if _, err := strconv.Atoi(s.Address); err == nil {
		s.Address = "127.0.0.1:" + s.Address
	}
	host, port, err := net.SplitHostPort(s.Address)
	if _, badPort := strconv.ParseUint(port, 10, 16); err != nil || badPort != nil {
		return nil, fmt.Errorf("--web %q is not an address; write HOST:PORT, such as 127.0.0.1:8050, or off", config.Address)
	}
	// The name is looked up once, so that the address that is judged is the one that is bound.
	if s.address, err = net.ResolveTCPAddr("tcp", s.Address); err != nil {
		return nil, fmt.Errorf("--web %s: %w; give an address of this machine", s.Address, err)
	}
	if !s.loopback() && s.Password == "" {
		return nil, fmt.Errorf("--web %s would show every printout to the network, so it needs a password; "+
			"give --web-password-file, or set %s", s.Address, PasswordVariable)
	}
	if (s.CertFile == "") != (s.KeyFile == "") {
		return nil, errors.New("--web-cert and --web-key go together; give both")
	}
	if s.CertFile != "" {
		certificate, err := tls.LoadX509KeyPair(s.CertFile, s.KeyFile)
		if err != nil {
			return nil, fmt.Errorf("--web-cert and --web-key: %w; give a certificate and its key as PEM files", err)
		}
		s.certificate = &certificate
	}

	for _, name := range s.Hosts {
		if name == "" || strings.ContainsAny(name, "/*, ") {
			return nil, fmt.Errorf("--web-host %q is not a host's name; write it as printer.example.org", name)
		}
		s.names = append(s.names, hostName(name))
	}
	if host != "" && !s.address.IP.IsUnspecified() {
		s.names = append(s.names, hostName(host))
	}
	if own, err := os.Hostname(); err == nil && !s.loopback() {
		s.names = append(s.names, hostName(own), hostName(own)+".local")
	}
	return s, nil
}

func (s *Site) loopback() bool { return s.address.IP.IsLoopback() }

// network keeps 0.0.0.0 from meaning IPv6 as well.
func (s *Site) network() string {
	if s.address.IP.To4() != nil {
		return "tcp4"
	}
	return "tcp"
}

func (s *Site) url(bound net.Addr) string {
	host, port, _ := net.SplitHostPort(bound.String())
	if ip := net.ParseIP(host); ip.IsUnspecified() {
		own, _ := os.Hostname()
		host = cmp.Or(own, "localhost")
	}
	if s.certificate != nil {
		return "https://" + net.JoinHostPort(host, port) + "/"
	}
	return "http://" + net.JoinHostPort(host, port) + "/"
}

// answersTo reports whether a request is addressed to us. A web page elsewhere
// can point its own name at this address, and would then be of the same origin.
// The port is not compared, since a tunnel changes it.
func (s *Site) answersTo(r *http.Request) bool {
	name := hostName(r.Host)
	if ip, err := netip.ParseAddr(name); err == nil {
		local, _ := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
		if ip.IsLoopback() || ip.WithZone("") == local.AddrPort().Addr().Unmap().WithZone("") {
			return true
		}
	}
	return slices.Contains(s.names, name) || s.certificate != nil && s.certificate.Leaf.VerifyHostname(name) == nil
}

func hostName(hostPort string) string {
	if host, _, err := net.SplitHostPort(hostPort); err == nil {
		hostPort = host
	}
	return strings.ToLower(strings.TrimSuffix(strings.Trim(hostPort, "[]"), "."))
}
