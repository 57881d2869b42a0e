package typecheck

import (
	"encoding/json"
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"math/big"
	"net"
	"strconv"
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// constantBeside returns the constant o as the type of other reads it, if o does not
// fit that type as it is: "1.5Gi" beside a resource.Quantity. Any other o is unchanged.
func (c *checker) constantBeside(other, o operand) operand {
	if !o.IsBareConst() || other.Type == nil || c.rule.Dialect != syntax.Default || c.isOnlyNullable(other) {
		return o
	}
	if text, isText := o.X.Text(); isText && isHardwareAddress(other) {
		if address, err := net.ParseMAC(text); err == nil {
			return o.With(ir.String(string(address)))
		}
	}
	if c.unmarshalerFor(other.Type, o) != "" {
		return c.parse(other.Type, o)
	}
	if whole := other.Whole(); !lower.IsScalar(other) && c.unmarshalerFor(whole.Type, o) != "" {
		return c.parse(whole.Type, o) // pgtype.UUID reads text that the array inside it cannot
	}
	return o
}

func isHardwareAddress(o operand) bool {
	return o.Type != nil && ir.IsNamed(o.Type, "net", "HardwareAddr")
}

// unmarshalerFor returns the method by which t is to read o, or "" if o is no
// constant, fits t as it is, or t has no such method.
func (c *checker) unmarshalerFor(t types.Type, o operand) ir.Unmarshaler {
	k := lower.KindOf(t)
	fits := k == o.Kind || k.IsNumeric() && o.Kind.IsNumeric() || k == lower.KindTime
	if !o.IsBareConst() || fits || o.Kind == lower.KindTime || c.rule.Dialect != syntax.Default {
		return ""
	}
	for _, method := range []ir.Unmarshaler{ir.UnmarshalText, ir.UnmarshalJSON} {
		if fn, _ := c.findMethod(t, string(method)); fn != nil && !types.IsInterface(t) && isUnmarshaler(fn.Signature()) {
			return method
		}
	}
	return ""
}

func isUnmarshaler(s *types.Signature) bool {
	return s.Params().Len() == 1 && !s.Variadic() && types.Identical(s.Params().At(0).Type(), types.NewSlice(types.Typ[types.Byte])) &&
		s.Results().Len() == 1 && isError(s.Results().At(0).Type())
}

// parse returns the constant o as t reads it. Whether t accepts it is found out later, by running the method.
func (c *checker) parse(t types.Type, o operand) operand {
	p := ir.Parsed{Type: t, Method: c.unmarshalerFor(t, o), Input: c.spellConstant(o)}
	if p.Method == ir.UnmarshalJSON && o.Kind == lower.KindText {
		p.Input = quoteJSON(p.Input)
	}
	use := ir.ParsedUse{Span: o.Node.Extent(), Parsed: p}
	if len(c.parsed) == 0 || c.parsed[len(c.parsed)-1] != use {
		c.parsed = append(c.parsed, use)
	}
	return c.read(o.Node, p.Ref())
}

func quoteJSON(text string) string {
	var quoted strings.Builder
	encoder := json.NewEncoder(&quoted)
	encoder.SetEscapeHTML(false) // some methods only strip the quotes
	_ = encoder.Encode(text)     // a string always encodes
	return strings.TrimSuffix(quoted.String(), "\n")
}

// spellConstant returns a constant as text. A number is in plain decimal, with
// every digit that its author wrote, even where a float64 has fewer.
func (c *checker) spellConstant(o operand) string {
	n, isNumber := o.X.Num()
	if !isNumber || !n.IsFloat() {
		return fmt.Sprint(o.X.Value)
	}
	if exact, ok := new(big.Rat).SetString(c.exactNumber(o.Node).ExactString()); ok {
		if digits, ends := exact.FloatPrec(); ends {
			return exact.FloatString(digits)
		}
	}
	return strconv.FormatFloat(n.Float64(), 'f', -1, 64)
}

// exactNumber returns the value of a float literal or a Go constant, perhaps with a sign. It is unknown for anything else.
func (c *checker) exactNumber(n syntax.Node) constant.Value {
	switch n := syntax.Unparen(n).(type) {
	case *syntax.Float:
		return constant.MakeFromLiteral(c.rule.Text.Source[n.Start:n.End], token.FLOAT, 0)
	case *syntax.Unary:
		if n.Op == syntax.Sub {
			return constant.UnaryOp(token.SUB, c.exactNumber(n.X), 0)
		}
	case *syntax.Name, *syntax.Select:
		if o := c.operands[n]; o.IsConst() {
			if declared, ok := o.X.Object.(*types.Const); ok {
				return declared.Val()
			}
		}
	}
	return constant.MakeUnknown()
}
