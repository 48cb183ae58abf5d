package profile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// maxKeyNumber bounds a run of keys, and so the work of spelling it out.
const maxKeyNumber = 99

// readKeys reads "up ^K", or a run such as "f1..f16 ^A @..O CR", in which a
// range of bytes counts up with the keys.
func (p *Profile) readKeys(at Position, words []string) error {
	if len(words) == 0 {
		return errors.New("key needs a key's name and the bytes that it sends")
	}
	names, err := keyNames(words[0])
	if err != nil {
		return err
	}
	words = words[1:]
	counter := slices.IndexFunc(words, isRange)
	var first, last byte
	if counter >= 0 {
		if first, last, err = parseRange(words[counter]); err != nil {
			return err
		}
		if n := int(last-first) + 1; n != len(names) {
			return fmt.Errorf("%s is %d bytes, for %d keys", words[counter], n, len(names))
		}
	}
	for i, name := range names {
		if counter >= 0 {
			words[counter] = fmt.Sprintf("0x%02X", int(first)+i)
		}
		sends, err := Bytes(words)
		if err != nil {
			return err
		}
		p.Keys = append(p.Keys, Key{at, name, sends})
	}
	return nil
}

func keyNames(word string) ([]string, error) {
	from, to, isRun := strings.Cut(word, rangeMark)
	if !isRun {
		return []string{word}, nil
	}
	stem := strings.TrimRight(from, digits)
	first, _ := strconv.Atoi(from[len(stem):])
	last, _ := strconv.Atoi(strings.TrimPrefix(to, stem))
	if first < 1 || last < first || last > maxKeyNumber {
		return nil, fmt.Errorf("%q is not a run of keys, such as f1..f12", word)
	}
	var names []string
	for n := first; n <= last; n++ {
		names = append(names, stem+strconv.Itoa(n))
	}
	return names, nil
}
