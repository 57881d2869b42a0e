package syntax

// Children returns the nodes directly inside n, in source order. They include
// the Name of a Select, the Keys of a Document and the names that a Quantifier,
// a Let, an Abstraction or Definitions declare, which refer to nothing in scope.
// The caller must not change the slice.
func Children(n Node) []Node {
	switch n := n.(type) {
	case *Paren:
		return []Node{n.X}
	case *List:
		return n.Elems
	case *Document:
		var children []Node
		for i, key := range n.Keys {
			children = append(children, key, n.Values[i])
		}
		return children
	case *Select:
		return []Node{n.X, n.Name}
	case *Index:
		return []Node{n.X, n.Index}
	case *Assertion:
		return []Node{n.X}
	case *Call:
		return append([]Node{n.Func}, n.Args...)
	case *Unary:
		return []Node{n.X}
	case *Binary:
		return []Node{n.X, n.Y}
	case *Junction:
		return n.Terms
	case *Chain:
		return n.Operands
	case *Between:
		return []Node{n.X, n.Low, n.High}
	case *Quantifier:
		var children []Node
		for _, v := range n.Vars {
			children = append(children, v)
		}
		return append(children, n.Source, n.Body)
	case *Application:
		return append([]Node{n.X}, n.Args...)
	case *Abstraction:
		return n.children()
	case *Conditional:
		return []Node{n.Cond, n.Then, n.Else}
	case *Let:
		return []Node{n.Name, n.Value, n.Body}
	case *Definitions:
		var children []Node
		for _, def := range n.Defs {
			children = append(children, def.Name, def.Body)
		}
		return children
	}
	return nil
}

func (n *Abstraction) children() []Node {
	var head []Node
	for _, b := range n.Bindings {
		head = append(head, b.Name)
		if b.Domain != nil {
			head = append(head, b.Domain)
		}
	}
	if n.Where != nil {
		head = append(head, n.Where)
	}
	if n.Body.Extent().Start < head[0].Extent().Start { // written with "for"
		return append([]Node{n.Body}, head...)
	}
	return append(head, n.Body)
}

// Inspect calls visit on n and, if that returns true, inspects n's Children.
func Inspect(n Node, visit func(Node) bool) {
	if !visit(n) {
		return
	}
	for _, child := range Children(n) {
		Inspect(child, visit)
	}
}
