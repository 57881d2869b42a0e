package ir

import (
	"go/types"
	"slices"
)

// readOnlyPackages change nothing that a rule can see, unless they are handed code to run.
var readOnlyPackages = map[string]bool{
	"bytes": true, "math": true, "math/bits": true, "net/netip": true, "net/url": true, "path": true, "path/filepath": true,
	"regexp": true, "strconv": true, "strings": true, "time": true, "unicode": true, "unicode/utf8": true,
}

// MayWrite reports whether e is a call that could, say, set a checked pointer to nil.
func (e *Expr) MayWrite() bool {
	if e.Op != OpCall {
		return false
	}
	return e.Object == nil || e.Object.Pkg() == nil || !readOnlyPackages[e.Object.Pkg().Path()] ||
		slices.ContainsFunc(e.Args, func(arg *Expr) bool {
			_, isFunc := arg.Type.Underlying().(*types.Signature)
			return isFunc || types.IsInterface(arg.Type)
		})
}

// Writes reports whether e has such a call.
func (e *Expr) Writes() bool { return e.Calls && Contains(e, (*Expr).MayWrite) }
