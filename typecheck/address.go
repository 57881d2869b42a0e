package typecheck

import (
	"go/types"
	"net/netip"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

func isAddress(o operand) bool { return o.Type != nil && ir.IsAddress(o.Type) }
func isPrefix(o operand) bool  { return o.Type != nil && ir.IsNamed(o.Type, "net/netip", "Prefix") }
func isIP(o operand) bool      { return o.Type != nil && ir.IsNamed(o.Type, "net", "IP") }

// asAddress returns a net.IP as a netip.Addr, and any other operand as it is.
// Package net keeps most IPv4 addresses in 16 bytes, and they are IPv4 all the same.
func asAddress(o operand) operand {
	if !isIP(o) {
		return o
	}
	x := ir.AddressUnmap.Of(ir.AddressFromBytes.Of(ir.Convert(o.X, o.Type)))
	return operand{Node: o.Node, Kind: lower.KindStruct, Type: ir.AddressType, X: x}
}

// unmapped returns a network of IPv4-mapped addresses as the IPv4 network that asAddress puts them in.
func unmapped(network netip.Prefix) netip.Prefix {
	const mappingBits = 96
	if !network.Addr().Is4In6() || network.Bits() < mappingBits {
		return network
	}
	return netip.PrefixFrom(network.Addr().Unmap(), network.Bits()-mappingBits)
}

// compareAddresses compares an address with text, or a net.IP with a netip.Addr. It returns nil for any other pair.
func (l standard) compareAddresses(op ir.Op, a, b operand) *ir.Expr {
	isText := func(address, o operand) bool {
		return o.Kind == lower.KindText && (isAddress(address) && !isIP(o) || isIP(address) && o.IsConst())
	}
	switch {
	case isIP(a) && isAddress(b), isAddress(a) && isIP(b):
		return ir.Compare(op, ir.AddressCompare.Of(asAddress(a).X, asAddress(b).X), ir.Int(0))
	case isText(b, a):
		return l.compareAddresses(op.Mirror(), b, a)
	case !isText(a, b):
		return nil
	case op == ir.OpEq:
		return l.inAddresses(a, []operand{b}, false)
	case isAddress(a):
		return nil // it reads the constant itself, and has a Compare method
	}
	network, ok := l.prefix(b, false)
	if !ok {
		return ir.False
	}
	bound := ir.AddressFromBytes.Of(ir.Convert(ir.String(string(unmapped(network).Addr().AsSlice())), types.NewSlice(types.Typ[types.Byte])))
	return ir.Compare(op, ir.AddressCompare.Of(asAddress(a).X, bound), ir.Int(0))
}

// inAddresses tests an address against others, and against networks if those are allowed.
func (l standard) inAddresses(address operand, elems []operand, networks bool) *ir.Expr {
	var (
		s      ir.Scope
		set    []*ir.Expr
		others []*ir.Expr
	)
	subject := lower.Share(&s, address)
	address = asAddress(subject)
	for _, elem := range elems {
		if elem.Kind != lower.KindText || isIP(subject) && !elem.IsConst() {
			if elem = lower.Share(&s, elem); isPrefix(elem) {
				others = append(others, l.in(elem.Node, address, elem))
			} else {
				others = append(others, l.Compare(elem.Node, ir.OpEq, subject, elem))
			}
		} else if prefix, ok := l.prefix(elem, networks); ok {
			if isIP(subject) {
				prefix = unmapped(prefix)
			}
			set = append(set, ir.Const(prefix, ir.StringType))
		}
	}
	return s.Wrap(ir.Or(ir.In(address.X, set), ir.Or(others...)))
}

// prefix reads a string constant as a network, or as an address, which is a network of one.
func (c *checker) prefix(o operand, networks bool) (netip.Prefix, bool) {
	text, _ := o.X.Text()
	if address, err := netip.ParseAddr(text); err == nil && address.Zone() == "" {
		return netip.PrefixFrom(address, address.BitLen()), true
	}
	prefix, err := netip.ParsePrefix(text)
	switch {
	case err == nil && networks:
		return prefix.Masked(), true
	case err == nil:
		c.report(o.Node, diag.Errorf(diag.Type, "%s is a network, not an address", c.text(o.Node)).WithHint("test it with in"))
	case strings.Contains(text, "%"):
		c.errorf(o.Node, diag.Type, "an address in a rule cannot have a zone")
	default:
		c.report(o.Node, diag.Errorf(diag.Type, "%s is not a constant IP address or network", c.text(o.Node)).
			WithHint(`write one such as "192.0.2.1" or "10.0.0.0/8"`))
	}
	return netip.Prefix{}, false
}
