// Package v3 is generated code as a user once committed it, for WHERE clauses and for JSON
// that is tested as it is read. It is never regenerated or edited.
//
// output.go came from rules.expr, which no directive names, so that exprgen leaves it alone.
// test/sqltest runs the clauses.
package v3

import (
	"net/netip"
	"time"
)

type Line struct{ Price, Count int64 }

type Document struct {
	Lines []Line
	Stock map[string]int
	Value any
	At    time.Time
}

type UUID [16]byte

type Row struct {
	ID      int64
	Team    *int64
	Score   float64
	Title   string
	Blob    []byte
	Active  bool
	Tags    []string
	Sizes   []int32
	Labels  map[string]string
	Key     string `postgres:"uuid"`
	Owner   UUID
	Addr    netip.Addr
	Network netip.Prefix
	Created time.Time `sqlite:"utc"`
	Day     time.Time `postgres:"timestamp" sqlite:"unix"`
	Milli   time.Time `sqlite:"unixmilli"`
	Micro   time.Time `sqlite:"unixmicro"`
	Nano    time.Time `sqlite:"unixnano"`
}
