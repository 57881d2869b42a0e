package ir

import (
	"go/types"
	"regexp"
	"slices"
)

// Call returns the first result of a Go function or method. With a nil fn it calls its first operand.
// The receiver of a pointer method is an address.
func Call(fn *types.Func, result types.Type, args ...*Expr) *Expr {
	e := Expr{Op: OpCall, Type: result, Args: slices.Clone(args)}
	if fn != nil {
		e.Object = fn
	}
	e.Nullable = e.Signature().Results().Len() == 2
	mayKeepArguments := e.MayWrite() || !IsBool(result) && !IsNumber(result)
	if mayKeepArguments {
		for i, arg := range args {
			e.Args[i] = Owned(arg)
		}
	}
	return strict(e)
}

// PureCall is Call for Go code that only reads, and gives the same result for the same data.
func PureCall(fn *types.Func, result types.Type, args ...*Expr) *Expr {
	return strict(Expr{Op: OpPureCall, Type: result, Object: fn, Args: args})
}

// Signature returns that of the function which the call e runs.
func (e *Expr) Signature() *types.Signature {
	if fn, ok := e.Object.(*types.Func); ok {
		return fn.Signature()
	}
	return e.Args[0].Type.Underlying().(*types.Signature)
}

// Owned returns x in a form that Go code may keep or change.
//
// To avoid allocating, a rule views a []byte as a string without copying it, and
// all evaluations share one list of constants. Go code could notice either.
func Owned(x *Expr) *Expr {
	switch {
	case x.Op == OpCall || len(x.Args) == 0 || x.Type == ValueType:
		return x
	case x.Type != nil && (IsBool(x.Type) || IsNumber(x.Type)) && !x.IsPlace():
		return x
	case x.Builtin == ValueText:
		return ValueTextCopy.Of(x.Args...)
	case x.Op == OpLookup || x.Op == OpEntry: // the key is no part of the result
		return x.With(Owned(x.Args[0]), x.Args[1])
	}
	x = x.MapArgs(Owned)
	isView := x.Op == OpConvert && IsString(x.Type) && IsBytes(x.Args[0].Type)
	if x.Op != OpComposite && !isView || x.Fresh {
		return x
	}
	fresh := *x
	fresh.Fresh = true
	return node(fresh)
}

// readOnlyPackages are those whose functions change nothing that a rule can see, but for the
// exceptions in MayWrite.
var readOnlyPackages = map[string]bool{
	"bytes": true, "math": true, "math/bits": true, "net/netip": true, "net/url": true, "path": true, "path/filepath": true,
	"regexp": true, "strconv": true, "strings": true, "time": true, "unicode": true, "unicode/utf8": true,
}

// writerName matches the functions of those packages that write to a slice or a receiver.
var writerName = regexp.MustCompile(`^(Append|Encode|Expand|Read|Unmarshal)`)

// MayWrite reports whether e is a call that may change what the rule reads, as by setting a
// checked pointer to nil.
func (e *Expr) MayWrite() bool {
	if e.Op != OpCall {
		return e.iterates()
	}
	isReadOnly := e.Object != nil && e.Object.Pkg() != nil && readOnlyPackages[e.Object.Pkg().Path()]
	return !isReadOnly || writerName.MatchString(e.Object.Name()) ||
		slices.ContainsFunc(e.Args, func(arg *Expr) bool { return letsCalleeWrite(arg.Type) })
}

// letsCalleeWrite reports whether an argument of type t is code to run, or points
// to something that its methods change, such as a bytes.Buffer.
func letsCalleeWrite(t types.Type) bool {
	switch u := t.Underlying().(type) {
	case *types.Signature, *types.Interface:
		return true
	case *types.Pointer:
		return !IsNamed(u.Elem(), "regexp", "Regexp") && !IsNamed(u.Elem(), "time", "Location") &&
			!IsNamed(u.Elem(), "net/url", "URL") && !IsNamed(u.Elem(), "net/url", "Userinfo")
	}
	return false
}

// Writes reports whether e has a call that may write.
func (e *Expr) Writes() bool { return e.Calls && Contains(e, (*Expr).MayWrite) }
