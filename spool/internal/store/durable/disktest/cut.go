package disktest

import (
	"maps"
	"math/rand/v2"
	"slices"
)

// AfterKill returns the disk as the next process finds it when this one is
// killed. Nothing is lost, but what was not synced still isn't.
func (d *Disk) AfterKill() *Disk {
	d.mu.Lock()
	defer d.mu.Unlock()
	return newDisk(d.nodes.clone())
}

// AfterCut returns one of the states that a power cut may leave the disk in.
func (d *Disk) AfterCut(random *rand.Rand) *Disk {
	d.mu.Lock()
	defer d.mu.Unlock()
	left := nodes{}
	var visit func(nodeID)
	visit = func(id nodeID) {
		if left[id] != nil {
			return
		}
		n := d.nodes[id].afterCut(random)
		left[id] = n
		for _, child := range slices.Sorted(maps.Values(n.names)) { // in order, so that a seed repeats
			visit(child)
		}
	}
	visit(root)
	return newDisk(left)
}

func (n *node) afterCut(random *rand.Rand) *node {
	left := newNode(n.mode, n.modified)
	maps.Copy(left.names, n.syncedNames)
	left.data = n.syncedData
	if len(n.unsynced) > 0 {
		// The odds differ from node to node, so that one may be whole while another has nothing.
		odds := []float64{0, 0.5, 0.9, 1}[random.IntN(4)]
		kept := func() bool { return random.Float64() < odds }
		if n.mode.IsDir() {
			for _, op := range n.unsynced {
				if kept() {
					op.changeNames(left.names)
				}
			}
		} else {
			left.data = n.dataAfterCut(random, kept)
		}
	}
	left.syncedData, left.syncedNames = left.data, maps.Clone(left.names)
	return left
}

func (n *node) dataAfterCut(random *rand.Rand, kept func() bool) []byte {
	size := len(n.data)
	if !kept() {
		least := len(n.syncedData)
		size = []int{least, size, least + random.IntN(size-least+1)}[random.IntN(3)]
	}
	// Where no write arrived, a disk has zeros, and flash that was erased has ones.
	data := resized(n.syncedData, len(n.data), []byte{0x00, 0xFF}[random.IntN(2)])
	for _, op := range n.unsynced {
		from, to := 0, len(op.data)
		if !kept() {
			tear := random.IntN(to + 1)
			part := [][2]int{{0, 0}, {0, 0}, {0, tear}, {tear, to}}[random.IntN(4)]
			from, to = part[0], part[1]
		}
		copy(data[op.offset+from:], op.data[from:to])
	}
	return data[:size]
}
