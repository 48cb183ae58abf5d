package profile

import (
	"embed"
	"fmt"
	"sync"
)

//go:embed data/*.profile
var data embed.FS

// Builtin returns the profiles that come with fanfold. Nobody may add to it.
func Builtin() *Library { return builtin() }

// The files are part of the program, so an error in them is a bug, and panics.
var builtin = sync.OnceValue(func() *Library {
	l := new(Library)
	files, _ := data.ReadDir("data")
	for _, f := range files {
		text, _ := data.ReadFile("data/" + f.Name())
		if err := l.Add(f.Name(), string(text)); err != nil {
			panic(fmt.Sprintf("profile: built-in data: %v", err))
		}
	}
	return l
})
