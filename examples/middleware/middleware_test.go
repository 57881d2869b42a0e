package middleware

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

var accept = http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusNoContent) })

func ExampleGuard() {
	w := httptest.NewRecorder()
	Guard(accept, 1<<20).ServeHTTP(w, httptest.NewRequestWithContext(context.Background(), http.MethodGet, "/admin.php", nil))
	fmt.Println(w.Code)
	// Output: 404
}

func TestGuard(t *testing.T) {
	for _, c := range []struct {
		method, path, contentType, body string
		want                            int
	}{
		{"GET", "/books", "", "", http.StatusNoContent},
		{"GET", "/Login.PHP", "", "", http.StatusNotFound},
		{"GET", "/app/.git/config", "", "", http.StatusNotFound},
		{"DELETE", "/books/1", "", "", http.StatusNoContent},
		{"POST", "/books", "application/json", `{"id":1}`, http.StatusNoContent},
		{"POST", "/books", "application/json; charset=utf-8", "{}", http.StatusNoContent},
		{"POST", "/books", "application/json", `{"id":12}`, http.StatusRequestEntityTooLarge},
		{"POST", "/books", "text/plain", "{}", http.StatusUnsupportedMediaType},
		{"POST", "/books", "", "{}", http.StatusUnsupportedMediaType},
	} {
		r := httptest.NewRequestWithContext(t.Context(), c.method, c.path, strings.NewReader(c.body))
		if c.contentType != "" {
			r.Header.Set("Content-Type", c.contentType)
		}
		w := httptest.NewRecorder()
		Guard(accept, 8).ServeHTTP(w, r)
		assert.Equal(t, c.want, w.Code, "%+v", c)
	}
}

func TestUnknownLengthIsOversized(t *testing.T) {
	assert.True(t, oversized(&http.Request{ContentLength: -1}, 8))
}

func TestMissingPartsAreNull(t *testing.T) {
	assert.False(t, probing(nil))
	assert.False(t, probing(&http.Request{}))
}
