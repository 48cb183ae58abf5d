package web

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/fanfold-printer/fanfold/cmd/fanfold/internal/search"
	"github.com/fanfold-printer/fanfold/convert"
	"github.com/fanfold-printer/fanfold/spool"
	"github.com/fanfold-printer/fanfold/spool/archive"
)

// A refusal is an error that knows its HTTP status.
type refusal struct {
	status int
	error
}

func refuse(status int, format string, args ...any) error {
	return refusal{status, fmt.Errorf(format, args...)}
}

func statusOf(err error) int {
	if r, ok := errors.AsType[refusal](err); ok {
		return r.status
	}
	_, badQuery := errors.AsType[*search.QueryError](err)
	switch {
	case badQuery, errors.Is(err, spool.ErrEmpty):
		return http.StatusBadRequest
	case errors.Is(err, archive.ErrNotFound), errors.Is(err, convert.ErrNoSuchPage):
		return http.StatusNotFound
	case errors.Is(err, spool.ErrTooLarge):
		return http.StatusRequestEntityTooLarge
	case errors.Is(err, archive.ErrNotPrinted), convert.Refused(err):
		return http.StatusUnprocessableEntity
	case errors.Is(err, spool.ErrUnavailable), errors.Is(err, search.ErrDamaged):
		return http.StatusServiceUnavailable
	}
	return http.StatusInternalServerError
}

// fail reports an error as JSON to the API, and otherwise as a page. A client
// that wasn't admitted gets plain text, since it would be refused the page's style.
func (c *Console) fail(w http.ResponseWriter, r *http.Request, err error, admitted bool) {
	status := statusOf(err)
	switch {
	case status == http.StatusInternalServerError && r.Context().Err() == nil:
		c.log.Error("the console: "+err.Error(), "path", r.URL.Path)
	case status == http.StatusServiceUnavailable:
		w.Header().Set("Retry-After", "2")
	}
	w.Header().Del("Content-Disposition")
	w.Header().Del("ETag")
	if strings.HasPrefix(r.URL.Path, "/api/") {
		_ = writeJSON(w, status, map[string]string{"error": err.Error()})
	} else if !admitted || writePage(w, status, "error", c.frame(http.StatusText(status), ""), err.Error()) != nil {
		http.Error(w, err.Error(), status)
	}
}

func writeJSON[T any](w http.ResponseWriter, status int, value T) error {
	text, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return err
	}
	write(w, status, "application/json", append(text, '\n'))
	return nil
}

func write(w http.ResponseWriter, status int, contentType string, body []byte) {
	w.Header().Set("Content-Type", contentType)
	w.Header().Set("Content-Length", strconv.Itoa(len(body)))
	w.WriteHeader(status)
	_, _ = w.Write(body) // a client that has gone can't be told
}

// number reads a parameter that is a whole number from 1 to most.
func number(query url.Values, name string, otherwise, most int) (int, error) {
	text := query.Get(name)
	if text == "" {
		return otherwise, nil
	}
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 || n > most {
		return 0, refuse(http.StatusBadRequest, "%s %q is out of range; use a number from 1 to %d", name, text, most)
	}
	return n, nil
}

// yes reads a parameter that is true or false. Given with no value, it is true.
func yes(query url.Values, name string) (bool, error) {
	text := query.Get(name)
	if text == "" {
		return query.Has(name), nil
	}
	on, err := strconv.ParseBool(text)
	if err != nil {
		return false, refuse(http.StatusBadRequest, "%s %q is neither true nor false", name, text)
	}
	return on, nil
}
