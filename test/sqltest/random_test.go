package sqltest

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// grammar gives the forms of each kind of expression. In a form, <kind> stands for an expression of
// that kind. The forms before a kind's first with such a part are its leaves.
var grammar = map[string][]string{
	"cond": {
		"Flag", "MaybeFlag", "p.On", "<stated>", "<stated>", "<stated>",
		"(<cond> and <cond>)", "(<cond> or <cond>)", "(<cond> or not (<cond>))", "not (<cond> and <cond>)", "((<cond>) xor (<cond>))", "(<cond> ? <cond> : <cond>)",
		"<int> <op> <int>", "<int> <op> <int>", "<number> <op> <number>", "<text> <op> <text>", "<time> <op> <time>", "<time> - <time> <op> <duration>",
		"<int> is null", "<text> is null", "<int> in <ints>", "<text> in <texts>", "<text> <word> <text>", "<text> <word> any <texts>", "<text> <pattern>",
		"exists(n in <ints>: n <op> <int> and <cond>)", "forall(s in <texts>: s <op> <text> or <cond>)", "(let m = <int>; m > 0 or m <op> <int>)",
		"Positive(<int>)", "Absent(<int>)", "Named(r, <text>)", "<dynamic> <op> <number>", "<dynamic> <op> <text>", "<text> in <dynamic>", "<dynamic> is null",
	},
	"int": {
		"Big", "Maybe", "Small", "Small", "Mid", "Mid", "NullMid", "Huge", "p.N", "p.Narrow", "p.MaybeN", "p.U", "1", "2", "-1", "9223372036854775807",
		"(<int> + <int>)", "(<int> - <int>)", "(<int> * <int>)", "(<int> / <int>)", "(<int> % <int>)", "(<int> & <int>)", "(<int> | <int>)", "(<int> >> 1)", "(<int> << 3)",
		"(-(<int>))", "abs(<int>)", "(<int> ?? <int>)", "(<cond> ? <int> : <int>)", "len(<text>)", "len(<texts>)", "<ints>[<int>]", "p.Sizes[<text>]",
		"count(k in <ints>: k <op> <int>)", "sum(k in <ints>: k % 7)", "max(k in <ints>: k + <int>)",
	},
	"number":   {"Real", "MaybeReal", "Single", "p.F", "0.1", "<int>", "(<number> ?? <number>)", "(<number> * <number>)", "abs(<number>)"},
	"text":     {"Name", "Note", "Path", "Raw", "Mood", "Ref", "p.S", "p.MaybeS", "p.B", `"a"`, `""`, `"é"`, "(<text> ?? <text>)", "(<cond> ? <text> : <text>)", "<texts>[<int>]", "Labels[<text>]"},
	"time":     {"At", "Until", "Seen", "Day", "p.T", "p.T", "(<time> + <duration>)", "(<time> - <duration>)", "(<time> ?? <time>)"},
	"dynamic":  {"Extra", "Meta.a", "Meta[p.S]", "<dynamic>.b", "<dynamic>[0]", "(<cond> ? <dynamic> : <dynamic>)", "(<dynamic> ?? <dynamic>)"},
	"ints":     {"Mids", "Holes", "Lists.a", "p.Ns", "p.Holes", "(<cond> ? Lists.b : p.Ns)"},
	"texts":    {"Tags", "p.Ss", "(<cond> ? Tags : p.Ss)"},
	"duration": {"1h", "1ns", "p.D"},
	"op":       {"==", "!=", "<", "<=", ">", ">="},
	"word":     {"contains", "startsWith", "endsWith", "icontains", "istartsWith", "iendsWith", "iequals", "not contains"},
	"pattern":  {`like "a%"`, `like "_%b"`, `ilike "%A"`, `not like "%"`},
}

func expand(r *rand.Rand, kind string, depth int) string {
	if kind == "stated" {
		return "(" + everywhere[r.IntN(len(everywhere))] + ")"
	}
	forms := grammar[kind]
	form := forms[r.IntN(len(forms))]
	for isLeaf := depth <= 0 || kind != "cond" && r.IntN(2) == 0; isLeaf && hasParts(form); {
		form = forms[r.IntN(len(forms))]
	}
	for _, part := range kinds {
		for marker := fmt.Sprintf("<%s>", part); strings.Contains(form, marker); {
			form = strings.Replace(form, marker, expand(r, part, depth-1), 1)
		}
	}
	return form
}

var kinds = strings.Fields("stated cond int number text time dynamic ints texts duration op word pattern")

func hasParts(form string) bool {
	return strings.Contains(form, "<") && strings.Contains(form, ">") && form != "<stated>"
}
