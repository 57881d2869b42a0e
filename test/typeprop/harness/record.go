package harness

import "strings"

// Logging says whether Go code that rules call is to log. It is off while
// allocations are counted, and while goroutines share the rows.
var Logging bool

// Outcomes is what a clause was seen to do.
type Outcomes struct{ Held, Failed bool }

var (
	calls      []string
	callsAfter []int
	outcomes   = map[int]Outcomes{}
	// assumed says that no pointer parameter is nil, as the warnings assume.
	assumed bool
)

// Log records a call, with the types and values that its arguments have now.
func Log(name string, args ...any) {
	described := make([]string, len(args))
	for i := range args {
		described[i] = describe(&args[i])
	}
	calls = append(calls, name+"("+strings.Join(described, ", ")+")")
}

func startLog() { Logging, calls, callsAfter = true, nil, nil }

// endRow notes that the calls so far belong to the rows so far.
func endRow() {
	if Logging {
		callsAfter = append(callsAfter, len(calls))
	}
}

// Saw records the outcome of a clause in an oracle.
func Saw(clause int, holds, fails bool) {
	if assumed {
		before := outcomes[clause]
		outcomes[clause] = Outcomes{Held: before.Held || holds, Failed: before.Failed || fails}
	}
}

// Assume keeps the current evaluation from counting against a warning, unless ok.
func Assume(ok bool) { assumed = assumed && ok }
