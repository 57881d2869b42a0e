package syntax

// EachAsName returns the right operand of n as it reads if n.Each is a name and no word.
// So s contains any[0] may be a test against the first element of a field called any.
// The result is nil if there is no such reading. source is the text that n was parsed from.
func EachAsName(n *Binary, source string) Node {
	name := &Name{Span: n.EachSpan, Name: source[n.EachSpan.Start:n.EachSpan.End]}
	return afterName(name, n.Y, source)
}

// afterName returns a copy of n in which the brackets that n starts with index or call name.
func afterName(name *Name, n Node, source string) Node {
	span := name.To(n.Extent())
	switch n := n.(type) {
	case *Paren:
		return &Call{Span: span, Func: name, Args: []Node{n.X}}
	case *List:
		if source[n.Start] == '(' {
			return &Call{Span: span, Func: name, Args: n.Elems}
		}
		if len(n.Elems) == 1 {
			return &Index{Span: span, X: name, Index: n.Elems[0]}
		}
	case *Select:
		if x := afterName(name, n.X, source); x != nil {
			return &Select{Span: span, X: x, Name: n.Name}
		}
	case *Index:
		if x := afterName(name, n.X, source); x != nil {
			return &Index{Span: span, X: x, Index: n.Index}
		}
	case *Call:
		if x := afterName(name, n.Func, source); x != nil {
			return &Call{Span: span, Func: x, Args: n.Args}
		}
	case *Assertion:
		if x := afterName(name, n.X, source); x != nil {
			return &Assertion{Span: span, X: x, Type: n.Type, TypeSpan: n.TypeSpan}
		}
	case *Binary:
		if x := afterName(name, n.X, source); x != nil {
			return &Binary{Span: span, Op: n.Op, OpSpan: n.OpSpan, X: x, Y: n.Y}
		}
	}
	return nil
}
