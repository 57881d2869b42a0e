package where

import "net/netip"

// Address compares an Inet with addr, as [netip.Addr.Compare] does.
func (x Operand) Address(op string, addr netip.Addr) Expr {
	if !addr.IsValid() {
		return beyond(op, false)
	}
	plain := addr.WithZone("")
	return x.near(op, inet(plain.String()), plain.Compare(addr))
}

// Within returns the condition that a network contains the address x.
func (x Operand) Within(network netip.Prefix) Expr {
	return And(Bool(network.IsValid()), SQL("? <<= ?", x.sql, inet(network.Masked().String())))
}

// Around returns the condition that the network x contains an address.
func (x Operand) Around(addr netip.Addr) Expr {
	return And(Bool(addr.IsValid() && addr.Zone() == ""), SQL("? >>= ?", x.sql, inet(addr.String())))
}

func inet(text string) Expr { return SQL("CAST(? AS inet)", text) }
