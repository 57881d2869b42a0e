package parsed_test

import (
	"errors"
	"math/big"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exprgen/exprgen/runtime/parsed"
)

var parses atomic.Int64

type counted struct{ text string }

func (c *counted) UnmarshalText(text []byte) error {
	parses.Add(1)
	switch c.text = string(text); c.text {
	case "refused":
		return errors.New("no")
	case "fatal":
		panic("no")
	}
	return nil
}

func TestAConstantIsParsedOnce(t *testing.T) {
	constant, before := parsed.Text[counted]{Source: "a"}, parses.Load()
	var callers sync.WaitGroup
	for range 8 {
		callers.Go(func() { assert.Equal(t, &counted{"a"}, constant.Value()) })
	}
	callers.Wait()
	assert.Equal(t, before+1, parses.Load())
	assert.Zero(t, testing.AllocsPerRun(10, func() { constant.Value() }))
}

func TestARefusedConstantIsNil(t *testing.T) {
	assert.Nil(t, (&parsed.Text[counted]{Source: "refused"}).Value())
	assert.Nil(t, (&parsed.Text[counted]{Source: "fatal"}).Value())
	assert.Nil(t, (&parsed.JSON[counted]{Source: "1"}).Value(), "the type has no such method")
}

func TestJSON(t *testing.T) {
	assert.Equal(t, big.NewInt(12), (&parsed.JSON[big.Int]{Source: "12"}).Value())
}

func TestRegexp(t *testing.T) {
	digits := parsed.Regexp{Source: `^\d+$`}
	assert.True(t, digits.MatchString("12"))
	assert.False(t, digits.MatchString("1a"))
}
