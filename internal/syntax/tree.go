package syntax

import (
	"fmt"
	"strings"
)

// Tree returns n one node a line, each indented below its parent and each
// ending in a newline. Parentheses show only in the shape.
func Tree(n Node) string {
	var out strings.Builder
	writeTree(&out, n, "")
	return out.String()
}

func writeTree(out *strings.Builder, n Node, indent string) {
	n = Unparen(n)
	out.WriteString(indent + label(n) + "\n")
	indent += "  "
	for _, child := range Children(n) {
		writeTree(out, child, indent)
	}
}

// label describes n apart from its children.
func label(n Node) string {
	kind := strings.ToLower(strings.TrimPrefix(fmt.Sprintf("%T", n), "*syntax."))
	switch n := n.(type) {
	case *Bool, *Int, *Float, *String, *Duration, *Name, *Placeholder:
		return kind + " " + Format(n)
	case *Unary:
		return string(n.Op)
	case *Binary:
		return string(n.Op)
	case *Junction:
		return string(n.Op)
	case *Quantifier:
		return string(n.Op)
	case *Chain:
		return fmt.Sprint("range ", n.Ops)
	}
	return kind
}
