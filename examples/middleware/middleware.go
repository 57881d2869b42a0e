// Package middleware shows rules over *http.Request that turn requests away
// before they reach a handler.
package middleware

import "net/http"

//go:generate go tool exprgen

// probing reports whether r looks for files that only a scanner would want.
//
//exprgen:rule probing(r *http.Request): url.path iendsWith ".php" or url.path contains "/.git/"

// writing reports whether r may change something.
//
//exprgen:rule writing(r *http.Request): method not in ["GET", "HEAD", "OPTIONS"]

// oversized reports whether r's body is past the limit, or of unknown length.
//
//exprgen:rule oversized(r *http.Request, limit int64): content_length not between 0 and limit

// notJSON reports whether r writes a body that is not declared as JSON.
//
//exprgen:rule notJSON(r *http.Request)
const _ = `writing(r) and content_length != 0 and
	not (let declared = header["Content-Type"][0];
		declared == "application/json" or declared startsWith "application/json;")`

// Guard passes on to next the requests that are fit for a JSON API, with bodies of up to maxBody bytes.
func Guard(next http.Handler, maxBody int64) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case probing(r):
			http.NotFound(w, r)
		case oversized(r, maxBody):
			http.Error(w, "the body is too large, or has no length", http.StatusRequestEntityTooLarge)
		case notJSON(r):
			http.Error(w, "the body must be JSON", http.StatusUnsupportedMediaType)
		default:
			next.ServeHTTP(w, r)
		}
	})
}
