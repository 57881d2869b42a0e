package rows

import (
	"database/sql"
	"math/rand/v2"
	"time"
)

// Genre is a named scalar.
type Genre string

// Shelf is a named collection.
type Shelf []int

// Book is a struct with collections of its own.
type Book struct {
	Pages  int
	Genres []Genre
	Lent   bool
	Cover  *Size
}

// Library has a field for each way in which Go holds a relation.
type Library struct {
	Open, Full   bool
	Floors       int
	Annex, Attic *int
	Genre        Genre
	Stamp        []byte
	Motto, Note  sql.NullString
	Staff        sql.Null[int]
	Built, Moved time.Time
	Visits       []time.Time
	Hall, Study  Size
	Rooms        []Size
	Shelf        Shelf
	Empty        []int
	Grid         [][]int
	Corners      [3]uint8
	Gaps         []*int
	Fines        []float64
	Dues         []float32
	Books        []Book
	Lost         []*Book
	Limits       map[Genre]int
	Loans        map[string][]int
	Members      map[string]bool
	Seats        map[int8]map[string]int
	Rates        map[float64]int
	Doors        map[bool]int
	Rents        map[Size]int
	Picks        map[string]*Book
}

var built = time.Date(1990, 5, 1, 12, 0, 0, 0, time.UTC)

// Libraries is an ordinary row, and then the zero one.
var Libraries = []*Library{
	{
		Open: true, Floors: 3, Annex: new(2), Genre: "crime", Stamp: []byte("crime"),
		Motto: sql.NullString{String: "read", Valid: true}, Note: sql.NullString{String: "stale"}, Staff: sql.Null[int]{V: 4, Valid: true},
		Built: built, Moved: built.AddDate(9, 0, 0), Visits: []time.Time{built.In(time.FixedZone("", 3600)), built, built.AddDate(9, 0, 0)},
		Hall: Size{7, 3}, Study: Size{2, 3}, Rooms: []Size{{7, 3}, {1, 1}, {7, 3}},
		Shelf: Shelf{3, 1, 3, 2}, Grid: [][]int{{1, 2}, nil, {2, 5}}, Corners: [3]uint8{200, 200, 100},
		Gaps: []*int{nil, new(6), new(6)}, Fines: []float64{0.5, 3, 0.5}, Dues: []float32{0.1},
		Books: []Book{
			{Pages: 90, Genres: []Genre{"crime", "verse"}, Lent: true, Cover: &Size{7, 3}},
			{Pages: 300, Genres: []Genre{"crime"}},
			{Pages: 90},
		},
		Lost:    []*Book{nil, {Pages: 12}},
		Limits:  map[Genre]int{"crime": 5, "verse": 5, "maps": 0},
		Loans:   map[string][]int{"a": {1, 1, 2}, "b": {2}, "c": nil},
		Members: map[string]bool{"a": true, "b": false},
		Seats:   map[int8]map[string]int{1: {"a": 4, "b": 4}, 2: {"a": 4}, 3: nil},
		Rates:   map[float64]int{0.5: 1, 3: 2}, Doors: map[bool]int{true: 2, false: 2},
		Rents: map[Size]int{{7, 3}: 40}, Picks: map[string]*Book{"a": {Pages: 12}, "b": nil},
	},
	{},
}

// Graph holds small numbers, so that its relations often meet and repeat.
type Graph struct {
	Root  int
	Goal  *int8
	Nodes []int
	Seen  map[uint8]bool
	Next  map[int]int
	Edges map[int16][]float64
}

// Graphs returns the same random rows on each call.
func Graphs() []*Graph {
	r := rand.New(rand.NewPCG(7, 7))
	graphs := []*Graph{{}}
	for range 24 {
		g := &Graph{Root: r.IntN(4), Seen: map[uint8]bool{}, Next: map[int]int{}, Edges: map[int16][]float64{}}
		if r.IntN(3) > 0 {
			g.Goal = new(int8(r.IntN(4)))
		}
		for range r.IntN(6) {
			from := int16(r.IntN(3))
			g.Nodes = append(g.Nodes, r.IntN(4))
			g.Seen[uint8(r.IntN(4))] = r.IntN(3) > 0
			g.Next[r.IntN(4)] = r.IntN(4)
			g.Edges[from] = append(g.Edges[from], float64(r.IntN(4)))
		}
		graphs = append(graphs, g)
	}
	return graphs
}
