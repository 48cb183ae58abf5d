package folder

import (
	"errors"
	"os"
	"slices"

	"golang.org/x/sys/unix"
)

// A read lease tells the truth on every file system but these.
var (
	// These refuse a lease unless the server has granted one, with the same error as for a writer.
	refuseLeases = []uint32{unix.NFS_SUPER_MAGIC, unix.SMB_SUPER_MAGIC, unix.SMB2_SUPER_MAGIC, unix.CIFS_SUPER_MAGIC}

	// These may have writers on other machines, of which a lease knows nothing.
	remoteWriters = []uint32{
		unix.FUSE_SUPER_MAGIC, unix.V9FS_MAGIC, unix.CEPH_SUPER_MAGIC, unix.AFS_SUPER_MAGIC, unix.AFS_FS_MAGIC,
		unix.CODA_SUPER_MAGIC, unix.OCFS2_SUPER_MAGIC,
	}
)

// writerOf asks for a read lease, which is refused while a program has the file
// open for writing (fcntl(2)). Only the file's owner, or a holder of CAP_LEASE, is told.
func writerOf(f *os.File) writerState {
	fd := f.Fd()
	var system unix.Statfs_t
	if unix.Fstatfs(int(fd), &system) != nil || slices.Contains(refuseLeases, uint32(system.Type)) {
		return unknown
	}
	if _, err := unix.FcntlInt(fd, unix.F_SETLEASE, unix.F_RDLCK); errors.Is(err, unix.EAGAIN) {
		return open
	} else if err != nil {
		return unknown
	}
	_, _ = unix.FcntlInt(fd, unix.F_SETLEASE, unix.F_UNLCK) // it would hold up the next writer
	if slices.Contains(remoteWriters, uint32(system.Type)) {
		return unknown
	}
	return closed
}
