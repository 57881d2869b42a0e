// Package genji shows a Genji expression over documents that have no schema.
package genji

//go:generate go tool exprgen

// Quick reports whether a published recipe is ready soon and needs no oven.
//
//exprgen:rule Quick(recipe map[string]any) genji: published AND `prep-minutes` + steps.0.minutes <= 20 AND 'oven' NOT IN tools
