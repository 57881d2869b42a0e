// Package trips filters Arrow arrays with a generated mask, without copying their values.
// It is a module of its own, so that exprgen does not depend on arrow-go.
package trips

import "github.com/apache/arrow-go/v18/arrow/array"

//go:generate go tool exprgen

// Trip describes a row. No Trip is ever built: it gives the columns their names
// and types, and its pointers say which can be null.
type Trip struct {
	Meters *int64
	Tip    *float64
}

//exprgen:rule Stingy(t *Trip, least int64) columns: meters >= least and (tip == nil or tip < 1)

// StingyTrips returns, for each row, whether it is a trip of least meters or more with
// little or no tip. The result has no nulls, and suits compute.FilterArray and its kin.
func StingyTrips(meters *array.Int64, tip *array.Float64, least int64) *array.Boolean {
	columns := StingyColumns{
		Meters: meters.Int64Values(), MetersValid: validity(meters),
		Tip: tip.Float64Values(), TipValid: validity(tip),
	}
	return booleans(StingyMask(nil, &columns, least), meters.Len())
}
