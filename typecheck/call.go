package typecheck

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// callee is what a call runs.
type callee struct {
	fn        *types.Func // nil for a function value
	signature *types.Signature
	first     []*ir.Expr // the receiver or the function value, if there is one
	isPure    bool       // it is known to have no effects
}

// call lowers a call of a built-in function, of Go code or of another rule.
func (c *checker) call(n *syntax.Call) operand {
	if b, ok := c.findBuiltin(n); ok {
		return c.callBuiltin(n, b)
	}
	target, ok := c.callee(n)
	if !ok {
		return lower.Invalid(n) // and the arguments may be written for something else, such as a lambda
	}
	args := c.values(n.Args)
	if lower.AnyInvalid(args...) {
		return lower.Invalid(n)
	}
	return c.invoke(n, target, args)
}

func (c *checker) callee(n *syntax.Call) (callee, bool) {
	object, ok := c.goObject(n.Func)
	if !ok {
		return callee{}, false
	}
	if fn, ok := object.(*types.Func); ok {
		return callee{fn: fn, signature: fn.Signature()}, true
	}
	if object != nil {
		return c.valueCallee(c.read(n.Func, ir.Global(object)))
	}
	switch f := n.Func.(type) {
	case *syntax.Name:
		if !c.isOwnName(f.Name) && c.hasMethod(c.rowType(), f.Name) {
			return c.method(f, c.row(f).Whole(), f.Name)
		}
		if !c.isOwnName(f.Name) && !c.hasFuncField(c.rowType(), f.Name) {
			c.unknownFunction(n, f)
			return callee{}, false
		}
	case *syntax.Select:
		return c.selectedCallee(n, f, c.value(f.X))
	}
	return c.valueCallee(c.value(n.Func))
}

func (c *checker) selectedCallee(call *syntax.Call, n *syntax.Select, receiver operand) (callee, bool) {
	if whole := receiver.Whole(); receiver.Wrapper != nil && (c.hasMethod(whole.Type, n.Name.Name) || c.hasFuncField(whole.Type, n.Name.Name)) {
		receiver = whole
	}
	switch {
	case receiver.IsInvalid():
	case receiver.Type != nil && c.hasMethod(receiver.Type, n.Name.Name):
		return c.method(n, receiver, n.Name.Name)
	case receiver.Type != nil && c.hasFuncField(receiver.Type, n.Name.Name):
		return c.valueCallee(c.selector(n, receiver))
	default:
		c.unknownMethod(call, receiver, n.Name)
	}
	return callee{}, false
}

func (c *checker) valueCallee(o operand) (callee, bool) {
	if o.IsInvalid() {
		return callee{}, false
	}
	if o.Kind == lower.KindOpaque {
		if signature, ok := o.X.Type.Underlying().(*types.Signature); ok {
			return callee{signature: signature, first: []*ir.Expr{o.X}}, true
		}
	}
	c.errorf(o.Node, diag.Type, "%s is not a function", c.describe(o))
	return callee{}, false
}

// findMethod returns the method of t or *t, and the indices of the embedded fields that lead to it.
func (c *checker) findMethod(t types.Type, name string) (*types.Func, []int) {
	object, index, _ := types.LookupFieldOrMethod(t, true, c.file.Package, name)
	if fn, ok := object.(*types.Func); ok {
		return fn, index[:len(index)-1]
	}
	return nil, nil
}

func (c *checker) hasMethod(t types.Type, name string) bool {
	fn, _ := c.findMethod(t, name)
	return fn != nil
}

func (c *checker) hasFuncField(t types.Type, name string) bool {
	return slices.ContainsFunc(c.findField(c.fieldsOf(t), name), func(f field.Field) bool { return isFunc(ir.BehindPointers(f.Object().Type())) })
}

// method binds a method that the receiver's type is known to have.
func (c *checker) method(at syntax.Node, receiver operand, name string) (callee, bool) {
	fn, indices := c.findMethod(receiver.Type, name)
	c.notes.object(at, fn)
	var path []*types.Var
	outer := receiver.Type
	for _, i := range indices {
		path = append(path, outer.Underlying().(*types.Struct).Field(i))
		outer = ir.BehindPointers(path[len(path)-1].Type())
	}
	x := c.throughEmbedded(at, ir.Convert(concrete(receiver), receiver.Type), path, fn)
	if x == nil {
		return callee{}, false
	}
	for x.Op == ir.OpField && !c.accessible(x.Object) {
		x = x.Args[0] // Go promotes the method to here
	}
	isGetter := c.isGetter(fn)
	if isGetter {
		x = ir.AddrOrNil(x)
	} else if hasPointerReceiver(fn) {
		x = ir.Addr(x)
	}
	return callee{fn: fn, signature: fn.Signature(), first: []*ir.Expr{x}, isPure: isGetter}, true
}

func hasPointerReceiver(method *types.Func) bool {
	return ir.Pointee(method.Signature().Recv().Type()) != nil
}

// invoke checks the arguments against the callee's parameters and makes the call.
func (c *checker) invoke(at syntax.Node, target callee, args []operand) operand {
	signature := c.callable(at, target, args)
	if signature == nil {
		return lower.Invalid(at)
	}
	operands := target.first
	for i, arg := range args {
		t := parameterType(signature, i)
		x := c.argument(arg, t)
		if x == nil {
			c.cannotPass(arg, t)
		} else if arg.Column != nil && arg.Column.IsAmbiguous && takesStored(t, arg) {
			c.report(arg.Node, diag.Errorf(diag.Type, "a column cannot tell why %s is null, so it cannot be passed as %s", c.text(arg.Node), c.typeName(t)).
				WithHint("pass its value to a parameter of type %s", c.typeName(arg.X.Type)))
		}
		operands = append(operands, x)
	}
	if slices.Contains(operands, nil) {
		return lower.Invalid(at)
	}
	if target.fn != nil {
		c.calls = append(c.calls, call{target.fn, at})
	}
	result := signature.Results().At(0).Type()
	if target.isPure || c.pkg.isPureRule(target.fn) {
		return c.read(at, ir.PureCall(target.fn, result, operands...))
	}
	return c.read(at, ir.Call(target.fn, result, operands...))
}

// callable returns the signature with which the callee takes args, or nil after an error.
func (c *checker) callable(at syntax.Node, target callee, args []operand) *types.Signature {
	signature, name := target.signature, "the function"
	if target.fn != nil {
		name = target.fn.Name()
	}
	want := signature.Params().Len()
	switch {
	case slices.ContainsFunc(slices.Collect(signature.Params().Variables()), func(p *types.Var) bool { return isBroken(p.Type()) }):
		if !c.isRule(target.fn) { // whose own declaration has the error
			c.errorf(at, diag.Load, "the parameters of %s have errors in their Go declaration", name)
		}
	case !givesOneValue(signature):
		c.errorf(at, diag.Type, "%s has %d results; a rule can only call what has one, or one and then an error or a bool", name, signature.Results().Len())
	case len(args) != want && (!signature.Variadic() || len(args) < want-1):
		c.errorf(at, diag.Type, "wrong number of arguments for %s%s: got %d", name, c.typeName(signature.Params()), len(args))
	case signature.TypeParams().Len() > 0:
		return c.instantiate(at, target.fn, args)
	default:
		return signature
	}
	return nil
}

// givesOneValue reports whether a function returns T, (T, error) or (T, bool).
func givesOneValue(signature *types.Signature) bool {
	results := signature.Results()
	if results.Len() != 2 {
		return results.Len() == 1
	}
	return ir.IsCondition(results.At(1).Type()) || isError(results.At(1).Type())
}

func isError(t types.Type) bool { return types.Identical(t, types.Universe.Lookup("error").Type()) }

// isRule reports whether fn is a rule of this package: those alone have no Go source.
func (c *checker) isRule(fn *types.Func) bool {
	return fn != nil && fn.Pkg() == c.file.Package && fn.Origin().Scope() == nil
}

func parameterType(signature *types.Signature, i int) types.Type {
	last := signature.Params().Len() - 1
	if signature.Variadic() && i >= last {
		return signature.Params().At(last).Type().(*types.Slice).Elem()
	}
	return signature.Params().At(i).Type()
}

func (c *checker) cannotPass(arg operand, t types.Type) {
	problem := diag.Errorf(diag.Type, "cannot pass %s as %s", c.describe(arg), c.typeName(t))
	if ir.IsString(t) && arg.Kind == lower.KindText && ir.IsBytes(arg.X.Type) {
		problem = withFix(problem, "to pass its bytes as a string, write", c.operandText(arg.Node)+` ?? ""`)
	}
	c.report(arg.Node, problem)
}
