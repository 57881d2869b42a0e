package jsonshape

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
)

// Problem is an error or a warning about a value that a rule reads.
type Problem struct {
	Place
	diag.Problem
}

// Of returns what rules that share their parameters read of a document. ruleOf returns the rule
// that a function stands for, or nil.
func Of(rules []*ir.Rule, ruleOf func(*types.Func) *ir.Rule, qualifier types.Qualifier) (*ir.Document, []Problem) {
	param := rules[0].Params[0]
	row := &use{first: Place{rules[0], rules[0].Source.Expr.Extent()}}
	t := &tracer{ruleOf: ruleOf, params: rules[0].Params[1:], vars: map[*ir.Var][]*use{param: {row}}, called: map[call]bool{}, impossible: new([]assertion)}
	for _, r := range rules {
		t.at = Place{r, r.Source.Expr.Extent()}
		t.readWhole(r.Body)
	}
	rowType := param.Type
	if pointer, ok := types.Unalias(rowType).(*types.Pointer); ok {
		rowType = pointer.Elem()
	}
	// encoding/json gets a pointer to the row, so it finds a method even if the row's type has no name.
	if reading := readingBehindPointer(rowType); reading != "" {
		return &ir.Document{Row: &ir.Shape{Type: rowType, Reading: reading}, IsKept: t.isKept}, nil
	}
	s := &shaper{qualifier: qualifier, writes: slices.ContainsFunc(rules, func(r *ir.Rule) bool { return r.Body.Writes() })}
	for _, a := range *t.impossible {
		s.report(a.Place, diag.Warningf(diag.AlwaysFalse, "on raw JSON this is always null: decoding puts no %s in an any", types.TypeString(a.typ, qualifier)).
			WithHint("compare the value itself, as in x > 1; a number there is a json.Number"))
	}
	if row.wholeAt != nil && isStruct(cmp.Or(ir.Pointee(rowType), rowType)) {
		s.report(*row.wholeAt, diag.Errorf(diag.Type, "json needs a rule that reads only fields, but this uses %s as a whole", param.Name).
			WithHint("name its fields, also in place of a getter; a function can take those fields, or be written as a rule"))
	}
	return &ir.Document{Row: s.shape(rowType, row, 0), IsKept: t.isKept}, s.problems
}

type shaper struct {
	qualifier types.Qualifier
	writes    bool // Go code that a rule calls may change what a sieve would have tested
	problems  []Problem
}

func (s *shaper) report(at Place, p diag.Problem) { s.problems = append(s.problems, Problem{at, p}) }

// maxNesting ends the walk through a type that is a collection of itself.
const maxNesting = 8

// shape returns how to read a value of type t that is used as u says. nesting counts the
// levels for which u has said nothing more than that all is needed.
func (s *shaper) shape(t types.Type, u *use, nesting int) *ir.Shape {
	shape := &ir.Shape{Type: t, Reading: cmp.Or(readingByMethod(t), readingOfLeaf(t))}
	if shape.Reading == ir.ReadAny && types.Identical(t, ir.AnyType) {
		s.shapeDynamic(shape, u)
	}
	if shape.Reading != "" {
		return shape
	}
	shape.Reading = ir.ReadWhole
	if nesting > maxNesting {
		return shape
	}
	switch underlying := t.Underlying().(type) {
	case *types.Pointer:
		// Behind a named pointer, and for a struct that has no name, encoding/json finds methods by other rules.
		_, isPlain := types.Unalias(t).(*types.Pointer)
		if readingBehindPointer(underlying.Elem()) == "" || isPlain && readingByMethod(underlying.Elem()) != "" {
			shape.Reading, shape.Elem = ir.ReadPointer, s.shape(underlying.Elem(), u, nesting+1)
		}
	case *types.Struct:
		if u.wholeAt == nil {
			shape.Reading, shape.Members = ir.ReadStruct, s.members(t, u)
		}
	case *types.Slice:
		if ir.BasicKind(underlying.Elem()) != types.Uint8 { // else it may be base64
			shape.Reading, shape.Elem = ir.ReadSlice, s.element(underlying.Elem(), u, nesting)
			s.sift(shape, u)
		}
	case *types.Array:
		shape.Reading, shape.Elem = ir.ReadArray, s.element(underlying.Elem(), u, nesting)
	case *types.Map:
		s.shapeMap(shape, underlying, u, nesting)
	default:
		s.cannotFill(t, u)
	}
	return shape
}

func (s *shaper) element(t types.Type, collection *use, nesting int) *ir.Shape {
	switch {
	case collection.wholeAt != nil:
		return s.shape(t, collection, nesting+1)
	case collection.elem == nil:
		return s.shape(t, &use{first: collection.first}, nesting+1)
	}
	return s.shape(t, collection.elem, 0)
}

func (s *shaper) shapeMap(shape *ir.Shape, m *types.Map, u *use, nesting int) {
	shape.Elem = s.element(m.Elem(), u, nesting)
	switch key := m.Key(); {
	case hasMethod(key, "UnmarshalText") || ir.IsInteger(key):
		shape.Reading = ir.ReadKeyedMap
		return
	case !ir.IsString(key):
		s.cannotFill(shape.Type, u)
	}
	shape.Reading = ir.ReadMap
	s.sift(shape, u)
	if u.wholeAt == nil && !u.needsEveryOne && (len(u.searches) == 0 || shape.Sieve != nil) {
		shape.Keys = append([]string{}, u.keys...)
	}
	if isAnyMap(shape.Type) {
		s.shapeAnyMap(shape, u)
	}
}

func (s *shaper) cannotFill(t types.Type, u *use) {
	s.report(u.first, diag.Errorf(diag.Type, "JSON cannot fill a value of type %s", types.TypeString(t, s.qualifier)))
}

func readingOfLeaf(t types.Type) ir.Reading {
	methods, isInterface := t.Underlying().(*types.Interface)
	switch {
	case ir.IsJSONNumber(t):
		return ir.ReadNumber
	case ir.IsString(t):
		return ir.ReadString
	case ir.IsBool(t):
		return ir.ReadBool
	case ir.IsInteger(t) && t.Underlying().(*types.Basic).Info()&types.IsUnsigned != 0:
		return ir.ReadUint
	case ir.IsInteger(t):
		return ir.ReadInt
	case ir.IsFloat(t):
		return ir.ReadFloat
	case ir.IsBytes(t):
		return ir.ReadBytes
	case isInterface && methods.Empty():
		return ir.ReadAny
	}
	return ""
}

// readingByMethod returns "" unless t is a named type that reads itself.
func readingByMethod(t types.Type) ir.Reading {
	if _, isNamed := types.Unalias(t).(*types.Named); !isNamed {
		return ""
	}
	if ir.IsTime(t) {
		return ir.ReadTime
	}
	return readingBehindPointer(t)
}

// readingBehindPointer returns "" unless *t reads itself, as it also does if t has no name and embeds such a type.
func readingBehindPointer(t types.Type) ir.Reading {
	switch {
	case hasMethod(t, "UnmarshalJSON"):
		return ir.ReadByMethod
	case hasMethod(t, "UnmarshalText"):
		return ir.ReadAsText
	}
	return ""
}

// hasMethod reports whether *t has a method of that name that takes a []byte and returns an error.
func hasMethod(t types.Type, name string) bool {
	method := types.NewMethodSet(types.NewPointer(t)).Lookup(nil, name)
	if method == nil {
		return false
	}
	signature := method.Type().(*types.Signature)
	params, results := signature.Params(), signature.Results()
	return params.Len() == 1 && !signature.Variadic() && types.Identical(params.At(0).Type(), types.NewSlice(types.Typ[types.Byte])) &&
		results.Len() == 1 && types.Identical(results.At(0).Type(), types.Universe.Lookup("error").Type())
}

func isStruct(t types.Type) bool {
	_, ok := t.Underlying().(*types.Struct)
	return ok
}

// behindPointer returns what t points to if it is a pointer without a name, and else t.
func behindPointer(t types.Type) types.Type {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}
