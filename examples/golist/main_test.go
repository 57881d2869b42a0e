package main

import (
	"bytes"
	"io"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestStandardLibrary(t *testing.T) {
	listing, err := exec.CommandContext(t.Context(), "go", "list", "-json", "std").Output()
	require.NoError(t, err)
	for name, want := range map[string]struct{ in, out []string }{
		"public":    {[]string{"fmt", "net/http"}, []string{"internal/abi", "net/http/internal"}},
		"networked": {[]string{"net/http", "crypto/tls"}, []string{"fmt", "net/netip"}},
		"assembly":  {[]string{"runtime"}, []string{"fmt", "internal/bytealg"}},
		"crypto":    {[]string{"net/http"}, []string{"fmt", "crypto/tls"}},
	} {
		t.Run(name, func(t *testing.T) {
			var out strings.Builder
			require.NoError(t, filter(&out, bytes.NewReader(listing), rules[name]))
			got := strings.Fields(out.String())
			assert.Subset(t, got, want.in)
			for _, path := range want.out {
				assert.NotContains(t, got, path)
			}
		})
	}
}

func TestBrokenListing(t *testing.T) {
	require.ErrorIs(t, filter(io.Discard, strings.NewReader(`{"ImportPath":`), Public), io.ErrUnexpectedEOF)
}
