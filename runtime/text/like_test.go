package text_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/runtime/text"
)

func TestLikeBytes(t *testing.T) {
	for _, c := range []struct{ pattern, fits, fails string }{
		{"", "", "a"},
		{"\xff", "\xff", "\xfe"},
		{"\xc3%", "é", "e"},
		{"%\xa9", "café", "cafés"},
		{"_\xff", "é\xff", "ab\xff"},
		{"%\xffa%b", "\xff\xffaabb", "\xffba"},
		{"\xff\\%", "\xff%", "\xffa"},
		{"\xff%%", "\xff", ""},
	} {
		assert.True(t, text.LikeBytes(c.fits, c.pattern), "%q like %q", c.fits, c.pattern)
		assert.False(t, text.LikeBytes(c.fails, c.pattern), "%q like %q", c.fails, c.pattern)
	}
}
