package disktest

import (
	"bytes"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// A file is open. It is a [durable.Locked].
type file struct {
	disk           *Disk
	path           string
	id             nodeID
	offset         int64
	locked, closed bool
}

func (f *file) open(flag int, mode fs.FileMode) (err error) {
	f.id, err = f.disk.find(f.path)
	if flag&os.O_EXCL != 0 || err != nil && flag&os.O_CREATE != 0 {
		f.id, err = f.disk.create(f.path, mode)
	}
	return err
}

func (f *file) do(verb string, op operation) error {
	return f.disk.change(verb, f.path, op.data, func() error {
		if f.closed {
			return fs.ErrClosed
		}
		op.on = f.id
		return f.disk.do(op)
	})
}

func (f *file) WriteAt(p []byte, offset int64) (int, error) {
	if err := f.do("write", operation{kind: write, offset: int(offset), data: bytes.Clone(p)}); err != nil {
		return 0, err
	}
	return len(p), nil
}

func (f *file) Sync() error { return f.do("sync", operation{kind: flush, stack: callers()}) }

func (f *file) ReadAt(p []byte, offset int64) (int, error) {
	f.disk.mu.Lock()
	defer f.disk.mu.Unlock()
	if f.closed {
		return 0, pathError("read", f.path, fs.ErrClosed)
	}
	return bytes.NewReader(f.disk.nodes[f.id].data).ReadAt(p, offset)
}

func (f *file) Read(p []byte) (int, error) {
	n, err := f.ReadAt(p, f.offset)
	f.offset += int64(n)
	return n, err
}

// WriteTo spares each [io.Copy] its buffer.
func (f *file) WriteTo(w io.Writer) (int64, error) {
	f.disk.mu.Lock()
	data := f.disk.nodes[f.id].data
	f.disk.mu.Unlock()
	n, err := w.Write(data[f.offset:])
	f.offset += int64(n)
	return int64(n), err
}

func (f *file) Write(p []byte) (int, error) {
	n, err := f.WriteAt(p, f.offset)
	f.offset += int64(n)
	return n, err
}

func (f *file) Name() string { return f.path }

// Chmod has nothing to do, as there is no umask.
func (*file) Chmod(fs.FileMode) error { return nil }

func (f *file) Stat() (fs.FileInfo, error) {
	f.disk.mu.Lock()
	defer f.disk.mu.Unlock()
	return f.disk.nodes[f.id].info(filepath.Base(f.path)), nil
}

func (f *file) Close() error {
	f.disk.mu.Lock()
	defer f.disk.mu.Unlock()
	if f.locked {
		delete(f.disk.locked, f.id)
		f.disk.unlocked.Broadcast()
	}
	f.locked, f.closed = false, true
	return nil
}

func (f *file) Remove() error {
	defer f.Close()
	return f.disk.Remove(f.path)
}

// fileInfo is an [fs.FileInfo].
type fileInfo struct {
	name     string
	size     int64
	mode     fs.FileMode
	modified time.Time
}

func (i fileInfo) Name() string       { return i.name }
func (i fileInfo) Size() int64        { return i.size }
func (i fileInfo) Mode() fs.FileMode  { return i.mode }
func (i fileInfo) ModTime() time.Time { return i.modified }
func (i fileInfo) IsDir() bool        { return i.mode.IsDir() }
func (fileInfo) Sys() any             { return nil }
