// Package rows holds the data that the dialects are tested on. It is a package so
// that the tests and the code which they generate see the same values.
package rows

import (
	"database/sql"
	"math"
	"time"
)

// Size is a nested document.
type Size struct{ W, H int }

// Parcel has a field for each way in which Go holds a Genji value.
type Parcel struct {
	Count  int64
	Small  int8
	Serial uint64
	Weight float64
	Paid   bool
	Label  string
	Seal   []byte
	Floor  *int
	Stops  []int
	Marks  map[string]int
	Size   Size
	Inner  *Size
	Wait   time.Duration
	Sent   time.Time
	Note   sql.NullString
	Extra  any
}

// Document returns the same values without their static types.
func (p *Parcel) Document() map[string]any {
	return map[string]any{
		"count": p.Count, "small": p.Small, "serial": p.Serial, "weight": p.Weight, "paid": p.Paid,
		"label": p.Label, "seal": p.Seal, "floor": p.Floor, "stops": p.Stops, "inner": p.Inner,
		"size":  map[string]any{"w": p.Size.W, "h": p.Size.H},
		"marks": p.Marks, "wait": p.Wait, "sent": p.Sent, "note": p.Note, "extra": p.Extra,
	}
}

// Parcels starts with an ordinary row; the others lie at the edges of their types.
var Parcels = []*Parcel{
	{
		Count: 7, Small: 100, Serial: math.MaxUint64, Weight: 2.5, Paid: true, Label: "Oslo", Seal: []byte("wax"),
		Stops: []int{4, 7}, Size: Size{7, 3}, Wait: 90 * time.Minute, Sent: time.Date(2021, 3, 4, 0, 0, 0, 0, time.UTC),
		Extra: Size{7, 3},
	},
	{},
	{Count: math.MaxInt64, Small: -128, Serial: 1 << 63, Weight: 1 << 63, Floor: new(0), Stops: []int{}, Seal: []byte{}, Inner: &Size{}, Extra: "wax"},
	{Count: math.MinInt64, Small: -1, Serial: 7, Weight: -0.5, Label: "wax", Floor: new(7), Stops: []int{7}, Extra: []any{4, 7.0}},
	{Count: 1<<53 + 1, Small: 1, Serial: 1<<53 + 1, Weight: 1 << 53, Paid: true, Inner: &Size{7, 3}, Note: sql.NullString{String: "wax", Valid: true}, Extra: true},
	{Count: -1, Small: 2, Serial: 1, Weight: 7, Floor: new(-1), Stops: []int{4, 7, 0}, Note: sql.NullString{Valid: true}, Extra: 2.5},
}

// Documents returns Parcels as maps.
func Documents() []map[string]any {
	documents := make([]map[string]any, len(Parcels))
	for i, p := range Parcels {
		documents[i] = p.Document()
	}
	return documents
}

// Track is a row of a Milvus collection.
type Track struct {
	Plays  int64          `milvus:"name:plays"`
	Rank   *int32         `milvus:"name:rank"`
	Gain   float32        `milvus:"name:gain"`
	Title  string         `milvus:"name:title"`
	Album  *string        `milvus:"name:album"`
	Live   bool           `milvus:"name:live"`
	Beats  []int64        `milvus:"name:beats"`
	Info   map[string]any `milvus:"name:info"`
	Added  time.Time      `milvus:"name:added"`
	Pulled *time.Time     `milvus:"name:pulled"`
	Year   int16
	Others map[string]any `expr:"$meta"`
}

// Tracks starts with an ordinary row; the others vary what is null or of another kind.
var Tracks = []*Track{
	{
		Plays: 12, Gain: 0.1, Title: "50% Blue", Live: true, Beats: []int64{3, 4}, Year: 1999,
		Added:  time.Date(2023, 2, 1, 1, 0, 0, 0, time.FixedZone("", 2*60*60)), // still January in UTC
		Info:   map[string]any{"bpm": 120.0, "key": "C", "none": nil, "moods": []any{"calm", 2.0}, "disc": map[string]any{"no": 1}},
		Others: map[string]any{"label": "indie", "plays": 0},
	},
	{},
	{Plays: 3, Rank: new(int32(3)), Album: new("C"), Beats: []int64{}, Info: map[string]any{"bpm": "C", "key": 3}},
	{Plays: -2, Rank: new(int32(0)), Title: "C", Album: new(""), Beats: []int64{0}, Info: map[string]any{"bpm": nil, "key": true}},
	{Plays: 4, Rank: new(int32(12)), Beats: []int64{12, -2, 3}, Info: map[string]any{"bpm": 3.5, "key": ""}, Others: map[string]any{"label": 4}},
}
