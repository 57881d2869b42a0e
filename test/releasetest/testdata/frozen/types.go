// Package frozen is generated code as a user once committed it. It is never
// regenerated or edited: every later runtime must give it the same answers.
//
// output.go came from rules.expr, which no directive names, so that exprgen leaves it alone.
package frozen

import (
	"net/netip"
	"time"
)

type Addr = netip.Addr

type Time = time.Time

type Row struct {
	A, B  int64
	Score float64
	Small int32
	Tip   *float64
	Code  string
}

func isEuro(code string) bool { return code == "EUR" }
