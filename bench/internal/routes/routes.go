// Package routes holds routing's small set of mixed rules, compiled by exprgen and as plain ifs.
package routes

import "github.com/exprgen/exprgen/bench/internal/routing"

//go:generate go run ../writeroutes
//go:generate go tool exprgen

//exprgen:file "routes.expr"

// Event is what the rules read.
type Event = routing.Event
