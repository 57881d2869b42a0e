// Package errors holds rules with mistakes. A comment /* ERROR code "text" */ or
// /* WARNING code "text" */ stands before the token at which a diagnostic must
// start, whose message or hint must contain the text. There may be no others.
package errors

import (
	"math/big"
	"net"
	"net/netip"
	"time"

	"github.com/exprgen/exprgen/testdata/errors/other"
)

type (
	Celsius    float64
	Fahrenheit float64
	Role       string
)

const (
	Admin Role = "admin"
	Guest Role = "guest"
	Limit      = 10
)

var threshold = 3

type User struct {
	Age      int
	Name     string
	Role     Role
	Active   bool
	Score    float64
	Tags     []string
	Counts   map[string]int
	Inside   Celsius
	Outside  Fahrenheit
	Wait     time.Duration
	Born     time.Time
	Addr     netip.Addr
	IP       net.IP
	Err      error
	Big      *big.Int
	Meta     map[string]any
	Next     *User
	Orders   []Order
	Account  other.Account
	Password string `expr:"-"`
	Limit_   int
	UserID   int
	UserId   int
	Broken   Missing
}

type Order struct{ Price int }

func (u *User) Initials() string { return u.Name[:1] }

func two() (int, int) { return 0, 0 }

func twice(n int8) int { return 2 * int(n) }
