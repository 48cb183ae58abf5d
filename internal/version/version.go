// Package version says which release of fanfold this is.
package version

// Number is the release. A build may set it with -ldflags "-X".
var Number = "0.1.0"

// Name is the program and its release, as PDFs and logs give them.
func Name() string { return "fanfold " + Number }
