package disktest

import (
	"bytes"
	"io/fs"
	"maps"
	"slices"
	"time"
)

type nodeID int

const root nodeID = 1

// A node is a file or a folder. Its slices and syncedNames are replaced and
// never changed, so copies of a disk can share them.
type node struct {
	mode     fs.FileMode
	modified time.Time

	data, syncedData   []byte
	names, syncedNames map[string]nodeID

	// unsynced is what has made the one into the other.
	unsynced []operation
}

func newNode(mode fs.FileMode, now time.Time) *node {
	n := &node{mode: mode, modified: now}
	if mode.IsDir() {
		n.names = map[string]nodeID{}
	}
	return n
}

func (n *node) info(name string) fs.FileInfo {
	return fileInfo{name, int64(len(n.data)), n.mode, n.modified}
}

type kind int

const (
	create kind = iota
	unlink      // a rename if it has a new name, and otherwise a removal
	write
	flush // a sync
)

// An operation is one change to a file or a folder.
type operation struct {
	kind kind
	on   nodeID
	time time.Time

	node             nodeID // that is named
	oldName, newName string
	mode             fs.FileMode

	offset int
	data   []byte

	stack []uintptr // of a sync
}

func (op operation) changeNames(names map[string]nodeID) {
	if names[op.oldName] == op.node {
		delete(names, op.oldName)
	}
	if op.newName != "" {
		names[op.newName] = op.node
	}
}

// resized returns a copy of data of another size, filled out with a byte.
func resized(data []byte, size int, fill byte) []byte {
	return slices.Concat(data[:min(size, len(data))], bytes.Repeat([]byte{fill}, max(size-len(data), 0)))
}

type nodes map[nodeID]*node

func (all nodes) apply(op operation) {
	n := all[op.on]
	switch op.kind {
	case flush:
		n.syncedData, n.syncedNames, n.unsynced = n.data, maps.Clone(n.names), nil
		return
	case write:
		n.data = resized(n.data, max(len(n.data), op.offset+len(op.data)), 0)
		copy(n.data[op.offset:], op.data)
	case create:
		all[op.node] = newNode(op.mode, op.time)
		op.changeNames(n.names)
	case unlink:
		op.changeNames(n.names)
	}
	n.modified, n.unsynced = op.time, append(slices.Clip(n.unsynced), op)
}

func (all nodes) clone() nodes {
	copies := make(nodes, len(all))
	for id, n := range all {
		copied := *n
		copied.names = maps.Clone(n.names)
		copies[id] = &copied
	}
	return copies
}
