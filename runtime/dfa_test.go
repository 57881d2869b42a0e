package runtime_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/runtime"
)

// These tables stand for those in users' committed code. If this test has to
// change, that code has broken.
func TestPatternFormatsAreFrozen(t *testing.T) {
	alphabet := runtime.Alphabet{Wide: []uint32{0x80<<8 | 1, 'é'<<8 | 3, 'ê'<<8 | 1, 0xFFFD<<8 | 3, 0xFFFE<<8 | 1}}
	for c := range alphabet.ASCII {
		alphabet.ASCII[c] = 1
	}
	alphabet.ASCII['a'] = 2
	table := runtime.DFA{Alphabet: alphabet, Start: 2, Next: []uint16{0, 1, 0, 2, 6, 2, 0, 2, 6, 1}}
	shift := runtime.ShiftDFA{Alphabet: alphabet, Start: 12, Next: []uint64{0o00_00_06_00, 0o14_14_06_00, 0o22_22_06_00, 0o06_14_06_00}}
	words := runtime.ShiftAnd{Alphabet: alphabet, First: 1, Last: 2, Places: []uint64{0, 0, 1, 2}}

	for s, want := range map[string]bool{ // a[é\x{FFFD}]
		"": false, "a": false, "aé": true, "xaaéx": true, "aê": false, "aè": false, "éa": false, "a\xc3": true, "axé": false,
	} {
		assert.Equal(t, want, table.Match(s), "%q", s)
		assert.Equal(t, want, shift.Match(s), "%q", s)
		assert.Equal(t, want, words.Match(s), "%q", s)
	}
	assert.True(t, table.MatchBackward("xéax"))
	assert.False(t, table.MatchBackward("aé"))
	assert.Equal(t, "abab", runtime.SkipTo("xabab", "ab"))
	assert.Empty(t, runtime.SkipTo("xa", "ab"))
}
