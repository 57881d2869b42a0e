package runtime_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/exprgen/exprgen/runtime"
)

func TestEqual3(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, code := rapid.StringMatching(`[ab]{0,4}`).Draw(t, "s"), rapid.StringMatching(`[ab]{3}`).Draw(t, "code")
		assert.Equal(t, s == code, runtime.Equal3(s, code))
	})
}

func TestEqualCode(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, code := rapid.StringMatching(`[ab]{0,5}`).Draw(t, "s"), rapid.StringMatching(`[ab]{1,4}`).Draw(t, "code")
		assert.Equal(t, s == code, runtime.EqualCode(s, code))
	})
}
