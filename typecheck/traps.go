package typecheck

import (
	"fmt"
	"net/netip"
	"net/textproto"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// The tests in this file have a documented answer, but not the one that their author is likely to mean.

// nullTrap describes a test whose answer for a null is the opposite of that for the
// zero value, or returns nil. Whether the null can get there is for package lint to say.
func (c *checker) nullTrap(test syntax.Node) *ir.NullTrap {
	n, ok := test.(*syntax.Binary)
	if !ok || n.Op != syntax.Eq && n.Op != syntax.Ne || c.rule.Dialect != syntax.Default {
		return nil
	}
	subject, zero := n.X, n.Y
	if isZeroValue(c.operands[subject]) {
		subject, zero = zero, subject
	}
	o := c.operands[subject]
	if !isZeroValue(c.operands[zero]) || !o.MayBeNull() || c.isComputedNumber(subject) {
		return nil
	}
	missing := subject
	if call, isCall := syntax.Unparen(subject).(*syntax.Call); isCall && c.text(call.Func) == "len" {
		missing = call.Args[0]
	}
	stored := o.Whole().Stored
	isEntry := stored != nil && stored.Op == ir.OpLookup
	if n.Op == syntax.Eq && c.operands[zero].Kind != lower.KindText && missing == subject && !isEntry {
		return nil
	}
	fix := fmt.Sprintf("(%s ?? %s) %s %[2]s", c.source(subject), c.source(zero), n.Op)
	warning := diag.Warningf(diag.NullTrap, "`%s` is %t when %s is missing or null", c.text(n), n.Op == syntax.Ne, c.text(missing))
	return &ir.NullTrap{IsNull: whyNull(c.operands[missing]), Warning: withFix(warning, "to treat that as "+c.text(zero)+", write", fix)}
}

func isZeroValue(o operand) bool {
	if !o.IsConst() {
		return false
	}
	text, isText := o.X.Text()
	return isText && text == "" || isZero(o) || o.X.Is(false)
}

// isComputedNumber reports whether n is arithmetic or an aggregate. Its null, as from a zero divisor, is no missing value.
func (c *checker) isComputedNumber(n syntax.Node) bool {
	switch n := syntax.Unparen(n).(type) {
	case *syntax.Binary:
		return n.Op != syntax.Coalesce
	case *syntax.Unary, *syntax.Quantifier:
		return true
	}
	return false
}

// whyNull returns a condition without calls that holds whenever o is null.
func whyNull(o operand) *ir.Expr {
	x := o.X
	switch {
	case !x.Calls && o.Kind == lower.KindDynamic:
		return lower.IsNull(o)
	case !x.Calls:
		return ir.IsNull(x)
	case x.Op != ir.OpCall || x.Signature().Results().Len() > 1:
		return ir.True
	}
	causes := make([]*ir.Expr, len(x.Args))
	for i, arg := range x.Args {
		causes[i] = ir.False
		if arg.Nullable {
			causes[i] = whyNull(operand{X: arg})
		}
	}
	return ir.Or(causes...)
}

// warnOfEscape catches a backslash that was meant as itself, as in a Windows path.
func (c *checker) warnOfEscape(pattern operand, text string) {
	var fixed strings.Builder
	stray := ""
	for i := 0; i < len(text); i++ {
		fixed.WriteByte(text[i])
		if text[i] != '\\' || i+1 == len(text) {
			continue
		}
		if strings.IndexByte(`%_\`, text[i+1]) >= 0 {
			i++
			fixed.WriteByte(text[i])
			continue
		}
		fixed.WriteByte('\\')
		if next, _ := utf8.DecodeRuneInString(text[i+1:]); stray == "" {
			stray = string(next)
		}
	}
	if stray != "" {
		warning := diag.Warningf(diag.Escape, `in a like pattern, \%s matches just %[1]s, with no backslash`, stray)
		c.report(pattern.Node, withFix(warning, "to match a backslash, double it:", c.quoteLike(pattern.Node, fixed.String())))
	}
}

// quoteLike spells text as a string in the style of the literal n.
func (c *checker) quoteLike(n syntax.Node, text string) string {
	if strings.HasPrefix(c.source(n), `r"`) && !strings.Contains(text, `"`) {
		return `r"` + text + `"`
	}
	return strconv.Quote(text)
}

// warnOfNetworkAsText catches addr in ["10.0.0.0/8"] for an addr that is only a string.
func (c *checker) warnOfNetworkAsText(x, list operand) {
	if x.Kind != lower.KindText && x.Kind != lower.KindDynamic || isIP(x) || x.IsConst() {
		return
	}
	for _, elem := range list.Elems {
		if elem.Kind != lower.KindText || !elem.IsConst() {
			continue
		}
		text, _ := elem.X.Text()
		if _, err := netip.ParsePrefix(text); err != nil {
			continue
		}
		warning := diag.Warningf(diag.NotANetwork, "%s is text, so it is compared with the characters of %s, not with that network", c.text(x.Node), c.text(elem.Node))
		if c.rule.Dialect == syntax.Default && x.Named() == nil && !ir.IsBytes(x.X.Type) {
			warning = warning.WithHint("parse it: netip.ParseAddr(%s) in %s", c.source(x.Node), c.text(list.Node))
		}
		c.report(elem.Node, warning)
		return
	}
}

// warnOfHeaderCase catches header["authorization"]: net/http stores that key as Authorization.
func (c *checker) warnOfHeaderCase(m, key operand) {
	isHeader := m.Type != nil && (ir.IsNamed(m.Type, "net/http", "Header") || ir.IsNamed(m.Type, "net/textproto", "MIMEHeader"))
	if !isHeader || key.Kind != lower.KindText || !key.IsConst() {
		return
	}
	text, _ := key.X.Text()
	canonical := textproto.CanonicalMIMEHeaderKey(text)
	if canonical == text {
		return
	}
	fix := strconv.Quote(canonical)
	if _, afterDot := key.Node.(*syntax.Name); afterDot && c.operands[key.Node].X == nil {
		fix = field.Spell(canonical)
	}
	warning := diag.Warningf(diag.HeaderCase, "a header is stored under the key %q, so %q finds nothing", canonical, text)
	c.report(key.Node, withFix(warning, "write", fix))
}

// warnOfHopelessComparison catches operands that have a comparison, but not one that could hold as it is meant.
func (c *checker) warnOfHopelessComparison(at syntax.Node, a, b operand) {
	for _, pair := range [][2]operand{{a, b}, {b, a}} {
		switch x, y := pair[0], pair[1]; {
		case isIP(x) && y.Kind == lower.KindText && ir.IsString(y.X.Type):
			c.warnOfIPAsText(at, x)
		case x.Kind == lower.KindDynamic && y.Kind == lower.KindList && !y.IsLiteral() && ir.IsArray(y.X.Type):
			c.report(at, diag.Warningf(diag.AlwaysFalse, "an array in an any equals nothing, so %s cannot match %s unless it holds a slice", c.text(x.Node), c.describe(y)).
				WithHint("give %s a static type, or compare them in a Go function", c.text(x.Node)))
		}
	}
}

func (c *checker) warnOfIPAsText(at syntax.Node, ip operand) {
	c.report(at, diag.Warningf(diag.AlwaysFalse, "%s holds raw bytes, which never match the text of an address", c.describe(ip)).
		WithHint(`write %s in ["10.0.0.0/8"] for a network, or %[1]s.String() for its text`, c.text(ip.Node)))
}
