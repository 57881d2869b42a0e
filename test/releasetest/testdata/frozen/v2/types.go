// Package v2 is generated code as a user once committed it, for the parts of runtime that
// the first sample does not use. It is never regenerated or edited.
//
// output.go came from rules.expr, which no directive names, so that exprgen leaves it alone.
package v2

import (
	"encoding/json"
	"net"
	"net/netip"
	"strconv"
	"time"
)

// Version reads itself from text, and Grade from JSON.
type (
	Version struct{ Major int }
	Grade   struct{ Points int }
)

func (v *Version) UnmarshalText(text []byte) (err error) {
	v.Major, err = strconv.Atoi(string(text))
	return err
}

func (v Version) Compare(other Version) int { return v.Major - other.Major }

func (g *Grade) UnmarshalJSON(data []byte) error { return json.Unmarshal(data, &g.Points) }

func (g Grade) Compare(other Grade) int { return g.Points - other.Points }

type Line struct{ Price, Count int64 }

type Row struct {
	Name, Path string
	Level      int
	Lines      []Line
	Version    Version
	Grade      Grade
	Amount     json.Number
	Ratio      float64
	Meta       map[string]any
}

type Base struct {
	ID int64 `json:"id,string"`
}

type Document struct {
	*Base
	Name   string
	OK     bool
	Small  uint8
	Ratio  float32
	Amount json.Number
	Blob   []byte
	Next   *Line
	Lines  []Line
	Pair   [2]int
	Labels map[string]string
	Meta   map[string]any
	ByID   map[int]string
	Value  any
	At     time.Time
	Addr   netip.Addr
	Whole  Line
	IP     net.IP
}

var Kept []string

func Keep(s string) bool { Kept = append(Kept, s); return true }

func IsHalf(f float32) bool { return f == 0.5 }

func IsFree(l Line) bool { return l.Price == 0 }
