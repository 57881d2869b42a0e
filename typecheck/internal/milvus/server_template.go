package milvus

import (
	"go/types"

	"github.com/exprgen/exprgen/internal/syntax"
)

const computesNoTemplate = "the server computes nothing from a template; bind the computed value"

func hasTemplate(root syntax.Node) (found bool) {
	syntax.Inspect(root, func(n syntax.Node) bool {
		_, isTemplate := n.(*syntax.Placeholder)
		found = found || isTemplate
		return !found
	})
	return found
}

// binding checks how a filter's template gets its value. A rule's parameter is
// not checked, since the caller can convert it on the way to the client.
func (s server) binding(n *syntax.Placeholder) {
	if s.Gaps() == nil {
		return
	}
	switch t := s.Gaps().TemplateType(n.Name); {
	case !s.Gaps().CanBindTemplates():
		s.refused(n, "", "this call of the SDK has no WithTemplateParam, so nothing can fill in %s; put the value in the text", s.Text(n))
	case t != nil && !clientSends(t):
		s.Report(n, s.refusal(n, "", "the client cannot send %s, which is of type %s", s.Text(n), types.TypeString(t, (*types.Package).Name)).
			WithHint("give WithTemplateParam a plain bool, string, signed integer or float, or a slice of them"))
	}
}

// clientSends reports whether WithTemplateParam may take a value of type t. The client tells a
// scalar by its exact type, and a slice by the kind of its elements.
func clientSends(t types.Type) bool {
	if types.IsInterface(t) || t.Underlying() == types.Typ[types.Invalid] { // the value's type is not known
		return true
	}
	if slice, ok := t.Underlying().(*types.Slice); ok {
		_, isGeneric := types.Unalias(slice.Elem()).(*types.TypeParam)
		return isGeneric || isTemplateScalar(slice.Elem().Underlying())
	}
	return isTemplateScalar(types.Unalias(t))
}

func isTemplateScalar(t types.Type) bool {
	basic, ok := t.(*types.Basic)
	return ok && basic.Info()&(types.IsBoolean|types.IsString|types.IsInteger|types.IsFloat) != 0 && basic.Info()&types.IsUnsigned == 0
}
