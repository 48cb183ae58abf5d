package pdf

import "slices"

// fanOut is the most children of a node of the page tree. PDF/A-1 allows an array
// 8,191 entries, and viewers find a page sooner when there are far fewer.
const fanOut = 128

// A pageTree gathers pages under nodes. A page names its parent when it is
// written, so the lowest nodes get their numbers early; the rest wait for the end.
type pageTree struct {
	leaves []node
	pages  int
}

type node struct {
	id    id
	kids  []id
	pages int
}

// add adds a page and returns its parent.
func (t *pageTree) add(b *assembler, page id) id {
	if t.pages%fanOut == 0 {
		t.leaves = append(t.leaves, node{id: b.reserve(1)})
	}
	t.pages++
	leaf := &t.leaves[len(t.leaves)-1]
	leaf.kids, leaf.pages = append(leaf.kids, page), leaf.pages+1
	return leaf.id
}

// write writes the nodes, a level at a time, and returns the root.
func (t *pageTree) write(b *assembler) id {
	var o objects
	level := t.leaves
	for len(level) > 1 {
		var above []node
		for group := range slices.Chunk(level, fanOut) {
			parent := node{id: b.reserve(1)}
			for _, n := range group {
				parent.kids, parent.pages = append(parent.kids, n.id), parent.pages+n.pages
				o.addf(n.id, "<</Type/Pages/Parent %v/Count %d/Kids%v>>", parent.id, n.pages, n.kids)
			}
			above = append(above, parent)
		}
		level = above
	}
	root := level[0]
	o.addf(root.id, "<</Type/Pages/Count %d/Kids%v>>", root.pages, root.kids)
	b.write(&o)
	return root.id
}
