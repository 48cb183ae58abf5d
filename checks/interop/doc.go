// Package interop holds the tests that drive the built command beside programs
// that we did not write. They are behind the interop build tag, and a missing
// program fails them. Run them with make interop.
package interop
