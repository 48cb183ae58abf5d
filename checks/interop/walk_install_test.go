//go:build interop

package interop

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// The walks through the README, docs/install.md, and the commands for those who work on fanfold.

func firstJob(r *reader) {
	s := r.starts("fanfold serve$", "watching")
	r.types("fanfold-data/inbox")
	s.logged("filed")
	r.sees(r.types("jobs list$"), "invoice.prn")
	s.finish("INVOICE", r.invoice)
}

func debianService(r *reader) {
	host := r.plugIn("/dev/ttyUSB0")
	r.sh("useradd --create-home --home-dir /srv/pi pi; echo 'pi ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/pi")
	r.dir = "/srv/pi"
	types := func(part string, env ...string) string {
		r.Helper()
		return r.sh(`runuser -u pi -- env "$@" 2>&1`, append(env, "USER=pi", "bash", "-c", r.line(part))...)
	}

	// This machine's package stands in for the Raspberry Pi's. With no lists of
	// other packages, and no index of man pages to keep up, apt is quicker.
	deb := strings.Fields(r.line("apt install"))[3]
	r.sh(`cp "$1" "$2"`, filepath.Join(built, "dist", strings.Replace(deb, "arm64", runtime.GOARCH, 1)), deb)
	r.sh("mount -t tmpfs none /var/lib/apt/lists; rm -f /var/lib/man-db/auto-update")
	types("apt install")
	r.listening("9100")
	r.sees(types("fanfold ports"), "/dev/ttyUSB0")
	r.sees(types("man fanfold"), "--serial")
	r.write("editor", `#!/bin/sh
		for file; do :; done
		sed -i '/^# A host on a serial line/,/^$/ s/^# \(\[\|.* = \)/\1/' "$file"`)
	r.sh("chmod 755 editor")
	types("sudoedit", "SUDO_EDITOR=/srv/pi/editor")
	types("systemctl restart")
	job := r.printsOn(host)

	background(r.T, r.dir, "log", "bash", "-c", "exec "+r.line("journalctl"))
	journal := &printService{t: r.T, dir: r.dir}
	writer, err := os.Create("/var/lib/fanfold/inbox/roots")
	r.must(err)
	defer writer.Close()
	_, err = writer.WriteString("Unfinished")
	r.must(err)
	journal.logged("still has it open") // which it can tell of root's file only with CAP_LEASE
	pdf := journal.logged(`filed (\S+\.pdf)`)
	types("adduser")
	r.sees(types("jobs list --data"), "pdp11")
	r.sees(r.sh(`runuser -u pi -- fanfold jobs search --data /var/lib/fanfold ledger`), "General ledger")
	r.sees(r.sh(`runuser -u pi -- pdftotext "$1" -`, pdf), "General ledger")

	// Another computer is a network of its own, from which only ssh reaches this one.
	r.startSSH()
	r.sees(r.sh(`unshare --net bash -ec "$1"`, "ip link set lo up; "+r.line("ssh -N")+` &
		curl -s --noproxy '*' --retry 60 --retry-delay 1 --retry-connrefused http://127.0.0.1:8050/jobs; kill $!`), "pdp11")

	r.sh(`echo 'APT::Get::Assume-Yes "true";' >/etc/apt/apt.conf.d/yes`)
	types("apt purge")
	r.sh("! systemctl is-active fanfold && ! test -e /usr/bin/fanfold")
	if kept := mustRead(r.T, strings.TrimSuffix(pdf, "pdf")+"prn"); string(kept) != string(job) {
		r.Errorf("after the purge the job is %q", kept)
	}
}

// clone moves the reader to a fresh clone. It has what is committed, not the work tree.
func (r *reader) clone() {
	r.Helper()
	r.sh(`git clone --quiet --depth=1 "file://$1" fanfold`, top(r.T))
	r.dir = filepath.Join(r.dir, "fanfold")
}

func freshClone(r *reader) {
	r.clone()
	home := r.TempDir()
	r.env = []string{"GOBIN=" + home}
	r.types("go install")
	installed := exec.Command(filepath.Join(home, "fanfold"), "serve", "--listen", "127.0.0.1:0", "--web", "off")
	installed.Dir = home
	checkPrintsASample(r.T, installed, filepath.Join(home, "fanfold-data"), r.invoice)

	readme := exec.Command("bash", "-c", "exec "+r.line("make run"))
	readme.Dir = r.dir
	checkPrintsASample(r.T, readme, filepath.Join(r.dir, "fanfold-data"), r.invoice)
}

// projectChecks runs the longer checks, each cut short by a later flag.
func projectChecks(r *reader) {
	r.env = []string{"GOFLAGS=" + os.Getenv("GOFLAGS") + " -vet=off"}
	r.clone()
	r.types("go generate")
	r.sees(r.types("make promise"), "internal/apicheck")
	r.sh("git diff --exit-code")
	r.sees(r.types("go test ./fonts"), "ok")
	r.sees(r.sh(r.line("TestKills")+" -kills 1"), "--- PASS: TestKills")
	r.sees(r.sh(r.line("TestPowerCut")+" -run TestPowerCut -power-cuts 10"), "--- PASS: TestPowerCut")
	r.sees(r.sh(r.line("TestSoak")+" -soak 1s"), "--- PASS: TestSoak")
	r.sees(r.sh(r.line("TesseractReadsProse")+" -run TesseractReadsProse/bold"), "--- PASS: TestInteropTesseractReadsProse/bold")
	r.sees(r.sh(r.line("make fuzz")+" FUZZTIME=50x"), "fuzz: elapsed")

	// On a busy machine it may miss its targets, which is not for a test to judge.
	r.sees(r.sh(r.line("make bench")+` BENCHFLAGS='-runs 1' || true`), "times as fast as texttopdf")

	// In the tree itself, where Go remembers the tests that have just passed.
	r.dir, r.env = top(r.T), nil
	r.sees(r.types("make test"), "ok")
}
