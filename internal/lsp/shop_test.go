package lsp

import (
	"testing"

	"github.com/exprgen/exprgen/test/gentest"
)

const shopTypes = `package shop

import (
	"database/sql"
	"time"

	"` + gentest.Path + `/crm"
)

//exprgen:file "sets/*.expr"

type State string

const (
	// Open orders can still change.
	Open   State = "open"
	Closed State = "closed"
)

type Order struct {
	// Total is in cents.
	Total int ` + "`json:\"total\"`" + `
	State State
	Note  *string // what the buyer wrote
	Code  sql.NullString
	Items []Item
	Buyer *crm.Customer
	At    time.Time
	Meta  map[string]any
	In    bool
}

type Item struct {
	Price int
	Größe string ` + "`json:\"size-eu\"`" + `
}

func (Item) Heavy() bool { return false }
func (Item) Print()      {}

// Big orders get a call.
//
//exprgen:rule Big(o *Order): total > 1000
`

const crmTypes = `package crm

type Tier int

const (
	Basic Tier = iota
	Gold
)

type Customer struct {
	// Name is as on the passport.
	Name   string
	Tier   Tier
	secret int
}
`

const (
	rulesGo   = "shop/rules.go"
	rulesExpr = "shop/sets/rules.expr"
	header    = "package shop\n\nimport \"" + gentest.Path + "/crm\"\n\nvar _ crm.Tier\n\n"
)

func newShop(t *testing.T) (*client, *gentest.Module) {
	m := gentest.New(t, map[string]string{"shop/types.go": shopTypes, "crm/crm.go": crmTypes, rulesGo: header, rulesExpr: ""})
	return start(t, m.Dir), m
}

// inComment returns the Go file for a rule, which starts with its options or its colon.
func inComment(rule string) string {
	return header + "//exprgen:rule R(o *Order, limit int) " + rule + "\n"
}
