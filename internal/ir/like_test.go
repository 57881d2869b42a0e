package ir_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/ir"
)

func TestPartsOfALikePattern(t *testing.T) {
	run, one := ir.LikePart{Wildcard: '%'}, ir.LikePart{Wildcard: '_'}
	for text, want := range map[string][]ir.LikePart{
		``:         nil,
		`ab%%é`:    {{Literal: "ab"}, run, {Literal: "é"}},
		`__%`:      {one, one, run},
		`%\%\_\\%`: {run, {Literal: `%_\`}, run},
	} {
		parts, err := ir.LikePattern{Text: text}.Parts()
		require.NoError(t, err)
		assert.Equal(t, want, parts, text)
	}
	for text, want := range map[string]string{`a\`: "ends in a backslash", "\xff": "not valid UTF-8"} {
		_, err := ir.LikePattern{Text: text}.Regexp()
		assert.ErrorContains(t, err, want)
	}
}

func TestRegexpOfALikePattern(t *testing.T) {
	for _, c := range []struct {
		pattern    ir.LikePattern
		fits, near string
	}{
		{ir.LikePattern{Text: "a%"}, "a\nb", "ba"},
		{ir.LikePattern{Text: "a_"}, "aé", "aéb"},
		{ir.LikePattern{Text: "a.*"}, "a.*", "abc"},
		{ir.LikePattern{Text: `5\%`}, "5%", "50"},
		{ir.LikePattern{Text: "é"}, "é", "É"},
		{ir.LikePattern{Text: "é", IgnoreCase: true}, "É", "é\n"},
	} {
		expression, err := c.pattern.Regexp()
		require.NoError(t, err)
		assert.Regexp(t, expression, c.fits)
		assert.NotRegexp(t, expression, c.near)
	}
}
