package printer

import (
	"encoding/json"
	"errors"
	"fmt"
	"sync"
)

// A State is what a printer remembers from one job to the next: its language,
// that language's modes, and any command that the job stopped in. The zero value
// is the state at power-up. Its JSON form can be stored, and later versions read it.
type State struct{ saved *savedState }

type savedState struct {
	Language string `json:"language"`
	Modes    modes  `json:"modes"`
}

type modes interface{ Valid() bool }

// A StateType makes and opens the states of one language, whose modes are a T.
type StateType[T modes] struct{ language string }

// stateReaders has a function for each language that reads its modes.
var stateReaders sync.Map

// NewStateType declares a language's modes, so that its states can be read back.
// T is stored as JSON, and its Valid method says whether a printer can be so. DEC's
// printers have the empty name, and their modes are stored with no wrapper.
func NewStateType[T modes](language string) StateType[T] {
	stateReaders.Store(language, func(data []byte) (modes, error) {
		var value T
		err := json.Unmarshal(data, &value)
		return value, err
	})
	return StateType[T]{language}
}

// Save returns a state with the modes, which must not be changed afterwards.
func (t StateType[T]) Save(value T) State { return State{&savedState{t.language, value}} }

// Open returns a state's modes, or false if it is another language's or that at power-up.
func (t StateType[T]) Open(s State) (value T, ok bool) {
	if s.saved != nil && s.saved.Language == t.language {
		value, ok = s.saved.Modes.(T)
	}
	return value, ok
}

// IsZero reports whether the state is that at power-up.
func (s State) IsZero() bool { return s.saved == nil }

// Language returns the name of the state's language. It is empty for DEC's.
func (s State) Language() string {
	if s.saved == nil {
		return ""
	}
	return s.saved.Language
}

// MarshalJSON writes the state at power-up as null.
func (s State) MarshalJSON() ([]byte, error) {
	if s.saved != nil && s.saved.Language == "" {
		return json.Marshal(s.saved.Modes)
	}
	return json.Marshal(s.saved)
}

// UnmarshalJSON refuses a state that no printer can be in.
func (s *State) UnmarshalJSON(data []byte) error {
	var stored *struct {
		Language string          `json:"language"`
		Modes    json.RawMessage `json:"modes"`
	}
	if err := json.Unmarshal(data, &stored); err != nil || stored == nil {
		s.saved = nil
		return err
	}
	if stored.Language != "" {
		data = stored.Modes
	}
	read, ok := stateReaders.Load(stored.Language)
	if !ok {
		return fmt.Errorf("the printer's saved state is in an unknown language, %q", stored.Language)
	}
	value, err := read.(func([]byte) (modes, error))(data)
	if err != nil {
		return err
	} else if !value.Valid() {
		return errors.New("the printer's saved state has a value that is out of range")
	}
	s.saved = &savedState{stored.Language, value}
	return nil
}
