// Package golden holds rules beside their expected output, and tests that run it.
package golden

import (
	"database/sql"
	"fmt"
	"math/big"
	"net/netip"
	"time"
)

type Status int

const (
	Open Status = iota
	Paid
	Shipped
)

const (
	MaxItems = 3
	Home     = "DE"
)

type Address struct {
	Country string `json:"country"`
	Zip     *int
}

type Audit struct{ Editor string }

func (a *Audit) Edited() bool { return a.Editor != "" }

type Item struct {
	Name, Unit string
	Price      int32
	Weight     float64
}

type Version struct{ Major, Minor int }

func (v Version) Compare(w Version) int { return (v.Major-w.Major)*1000 + v.Minor - w.Minor }

type Order struct {
	*Audit
	ID       uint64
	Status   Status
	Quantity int64
	Price    int64
	Discount float64
	Flags    uint32
	Rush     bool
	Email    string
	Body     []byte
	Address  *Address
	Billing  Address
	Items    []Item
	Tags     []string
	Stock    map[string]int
	Meta     map[string]any
	Note     sql.NullString
	Placed   time.Time
	Client   netip.Addr
	Total    *big.Int
	Version  Version
	Label    fmt.Stringer
	Check    func(int) bool
}

// forget takes the address away, as Go code that a rule calls might.
func forget(o *Order) bool {
	o.Address = nil
	return true
}
