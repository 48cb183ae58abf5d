// Package fault turns a panic into an error, so that a mistake of ours fails one
// job and leaves the others, and the service, running.
//
// A panic can only be recovered on its own goroutine, so every goroutine that
// works on a job defers [Catch].
package fault

import "fmt"

// Catch stops a panic, and stores it in *err. It must be deferred directly.
func Catch(err *error) {
	if value := recover(); value != nil {
		*err = describe(value)
	}
}

// Handle stops a panic, and calls f with it. It must be deferred directly.
func Handle(f func(error)) {
	if value := recover(); value != nil {
		f(describe(value))
	}
}

func describe[T any](value T) error {
	return fmt.Errorf("a fault in fanfold (%v); please report it, with the job's .prn", value)
}
