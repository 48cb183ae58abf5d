package web

import (
	"fmt"
	"net/http"
	"runtime/debug"
	"time"
)

// policy lets a page use what the console itself serves, and nothing else.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; " +
	"connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

// guard stands before every route.
func (c *Console) guard(routes http.Handler) http.Handler {
	origins := http.NewCrossOriginProtection()
	admit := func(w http.ResponseWriter, r *http.Request) error {
		switch {
		case !c.site.answersTo(r):
			return refuse(http.StatusForbidden, "the console doesn't answer to the name %q; if it should, add --web-host", hostName(r.Host))
		case origins.Check(r) != nil:
			return refuse(http.StatusForbidden, "a page of another site may not change anything here")
		case c.site.Password == "" || r.URL.Path == "/healthz":
			return nil
		}
		return c.checkPassword(w, r)
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer c.logFault(r)
		h := w.Header()
		h.Set("Content-Security-Policy", policy)
		h.Set("X-Content-Type-Options", "nosniff")
		h.Set("X-Frame-Options", "DENY")
		h.Set("Cross-Origin-Resource-Policy", "same-origin")
		h.Set("Cross-Origin-Opener-Policy", "same-origin")
		h.Set("Referrer-Policy", "same-origin") // with none, a browser sends our own forms from the origin "null"
		h.Set("Cache-Control", "no-store")
		if r.ContentLength != 0 {
			// This also bounds net/http's reading of a body that was refused. It lifts the deadline at the body's end.
			_ = http.NewResponseController(w).SetReadDeadline(time.Now().Add(c.site.timeout))
		}
		if err := admit(w, r); err != nil {
			c.fail(w, r, err, false)
			return
		}
		routes.ServeHTTP(w, r)
	})
}

// logFault tells of a panic, which net/http would log below the level that is shown.
func (c *Console) logFault(r *http.Request) {
	switch fault := recover(); fault {
	case nil:
		return
	case http.ErrAbortHandler:
	default:
		c.log.Error(fmt.Sprintf("a fault in the console (%v); please report it", fault), "path", r.URL.Path, "stack", string(debug.Stack()))
	}
	panic(http.ErrAbortHandler)
}
