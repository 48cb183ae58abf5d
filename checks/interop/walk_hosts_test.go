//go:build interop

package interop

import (
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// The walks through docs/hosts.md.

func rawTCP(r *reader) {
	r.startCUPS()
	s := r.starts("serve --listen :9100$", "listening")
	r.types("/dev/tcp/printhost")
	r.types("socket://printhost")
	r.types("lp -d fanfold")
	s.finish("INVOICE", r.invoice, r.invoice)

	s = r.starts("--allow 192", "listening")
	if stranger, err := net.Dial("tcp", "127.0.0.1:9100"); err == nil {
		defer stranger.Close()
	}
	s.logged(`127\.0\.0\.1.*--allow`)
	s.stop("")
}

func lpdQueues(r *reader) {
	r.startCUPS()
	s := r.starts("serve --lpd :515$", "listening")
	r.types("rlpr")
	r.types("lpd://printhost")
	r.types("lp -d fanfold")
	if jobs := s.finish("INVOICE", r.invoice, r.invoice); jobs[0].Name != "payroll" || jobs[1].Source.Queue != "la50" {
		r.Errorf("the jobs are from %+v and %+v", jobs[0].Source, jobs[1].Source)
	}
}

func simhLine(r *reader) {
	s := r.starts("--connect telnet://localhost", "redialling")
	const text = "From a DZ11 in Ha\xff-les-Roses\r\nover\r____\r\n"
	pdp11(r.T, r.dir, r.line("set dz")+"\n"+r.line("attach dz"), printOnDZ11, text)
	s.finish("DZ11", []byte(text))
}

func simhFile(r *reader) {
	const payroll, stock = "JOB PAYROLL\r\nEND OF JOB\r\n\f", "JOB STOCK\r\nEND OF JOB\r\n\f"
	halting := strings.Replace(printOnLP11, waitForEver, halt, 1)
	r.must(pdp11(r.T, r.dir, r.line("attach lpt"), halting, payroll+stock).Wait())

	jobs := r.starts("--trailer", "following").finish("JOB", []byte(payroll), []byte(stock))
	if jobs[0].Name != "PAYROLL" || jobs[1].Name != "STOCK" {
		r.Errorf("the jobs are %q and %q", jobs[0].Name, jobs[1].Name)
	}

	s := r.starts("--follow lpt.txt$", "following")
	s.awaitJournal()
	s.stop("STOCK", []byte(payroll+stock)) // sooner than 35 seconds of silence
}

// hears fails unless the printer sends want next.
func (r *reader) hears(line io.Reader, want string) {
	r.Helper()
	heard := make(chan string, 1)
	go func() {
		got := make([]byte, len(want))
		n, _ := io.ReadFull(line, got)
		heard <- string(got[:n])
	}()
	select {
	case got := <-heard:
		if got != want {
			r.Fatalf("the host heard %q, want %q", got, want)
		}
	case <-time.After(time.Minute):
		r.Fatalf("the host never heard %q", want)
	}
}

// printsOn is a host that waits for XON, prints, and asks what the printer is.
func (r *reader) printsOn(line io.ReadWriter) (job []byte) {
	r.Helper()
	job = []byte("General ledger\r\n\x1b[c")
	r.hears(line, "\x11")
	_, err := line.Write(job)
	r.must(err)
	r.hears(line, "\x1b[?17c")
	return job
}

func serialPorts(r *reader) {
	for part, device := range map[string]string{
		"serve --serial /dev/ttyUSB0$": "/dev/ttyUSB0", "--baud 4800": "/dev/ttyUSB0", "--serial COM3": "COM3",
	} {
		host := r.plugIn(device)
		r.starts(part, "connected").finish("ledger", r.printsOn(host))
	}
	// A pseudo-terminal has no wires to move, so this can only be refused.
	r.sees(r.sh("! 2>&1 "+r.line("ready-busy")), "no modem-control lines")
}

// startSer2net offers a serial port by Telnet and another raw, and returns the hosts' ends.
func (r *reader) startSer2net(telnetPort, rawPort string) (telnet, raw *os.File) {
	r.Helper()
	telnet, raw = r.plugIn("/dev/ttyS0"), r.plugIn("/dev/ttyS1")
	const connection = "connection: &port%[2]s\n  accepter: %[1]stcp,127.0.0.1,%[2]s\n  connector: serialdev,%[3]s,9600n81,local\n"
	r.write("ser2net.yaml", fmt.Sprintf(connection, "telnet,", telnetPort, "/dev/ttyS0")+fmt.Sprintf(connection, "", rawPort, "/dev/ttyS1"))
	background(r.T, r.dir, "ser2net.log", "ser2net", "-d", "-u", "-c", filepath.Join(r.dir, "ser2net.yaml"))
	r.listening(telnetPort)
	r.listening(rawPort)
	return telnet, raw
}

func terminalServers(r *reader) {
	telnet, raw := r.startSer2net("2007", "3333")
	r.starts("decserver", "connected").finish("ledger", r.printsOn(telnet))
	r.starts("--connect pi:", "connected").finish("ledger", r.printsOn(raw))

	s := r.starts("--listen telnet:", "listening")
	r.send("127.0.0.1:2323", []byte("Ha\xff\xff-les-Roses ledger\r\x00\r\n"))
	s.finish("ledger", []byte("Ha\xff-les-Roses ledger\r\r\n"))
}

func watchedFolder(r *reader) {
	s := r.starts("--watch /srv", "watching")
	r.sh("cp report.lis /srv/spool")
	s.finish("INVOICE", r.invoice)
	if left := r.sh("ls -A /srv/spool"); left != "" {
		r.Errorf("the folder still has %s", left)
	}
}

func unattendedTerminal(r *reader) {
	host := r.plugIn("/dev/ttyUSB0")
	s := r.starts("--terminal vt220", "connected")
	r.hears(host, "\x11")
	fmt.Fprint(host, "Menu\x1b[5iGeneral ledger\r\n\x1b[4iDone\x1b[?15n")
	r.hears(host, "\x1b[?10n")
	s.finish("ledger", []byte("General ledger\r\n"))
}
