// Package rulefile finds and decodes rule files, and splits them into headers, entries and
// comments. It knows nothing of Go's types or of any dialect's grammar.
//
// The text is first decoded and cleaned of what editors add invisibly (decode.go, clean.go).
// Indentation alone then decides what a line is (layout.go):
//
//	ruleset Lane(p *Parcel):    column 1: the header of a Block
//	    Heavy: weight > 20      the set's first indentation: a Member
//	        and not fragile     deeper: the Member's Expression goes on
//
// Where the layout could be read in two ways, that is an error and never a guess.
package rulefile

import (
	"sort"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
)

// File is the layout of a rule file. All offsets are in Text.
type File struct {
	// Text is the file as if it had been saved cleanly. It has the same lines.
	Text string

	Blocks   []*Block
	Loose    []Piece // comments that are above no header or member
	Problems []diag.Finding
}

// Piece is text and its offset in the file.
type Piece struct {
	Text   string
	Offset int
}

// Block is a header and the lines indented under it.
type Block struct {
	IsSet    bool
	Comments []Piece // the lines directly above, with their #
	Head     Piece   // between the keyword and the colon, with line breaks as spaces

	Expression Expression // of a rule
	Members    []*Member  // of a set

	// Broken means that a problem has been reported, and only Head may be of use.
	Broken bool
}

// Member is a rule of a set.
type Member struct {
	Comments   []Piece
	Name       Piece
	Expression Expression
	Broken     bool // a problem has been reported, and Expression may be incomplete
}

// Expression is the lines of an expression, without indentation, empty lines and comment lines.
type Expression []Piece

// Join returns the expression's text, and a map from offsets in it to offsets in the file.
func (e Expression) Join() (source string, fileOffset func(int) int) {
	lines, starts, length := make([]string, len(e)), make([]int, len(e)), 0
	for i, line := range e {
		lines[i], starts[i] = line.Text, length
		length += len(line.Text) + len("\n")
	}
	return strings.Join(lines, "\n"), func(offset int) int {
		i := max(sort.SearchInts(starts, offset+1)-1, 0)
		return e[i].Offset + min(offset-starts[i], len(e[i].Text))
	}
}

// Parse reads the bytes of a rule file. If they cannot be decoded, it has no blocks.
func Parse(content []byte) *File {
	text, problems := decode(content)
	l := &layout{File: &File{Text: text, Problems: problems}}
	if len(problems) == 0 {
		l.read()
	}
	return l.File
}

func (p Piece) span() diag.Span { return diag.Span{Start: p.Offset, End: p.Offset + len(p.Text)} }

func (p Piece) slice(from, to int) Piece { return Piece{p.Text[from:to], p.Offset + from} }

// from returns what follows an offset, without leading blanks.
func (p Piece) from(offset int) Piece {
	return p.slice(len(p.Text)-len(strings.TrimLeft(p.Text[offset:], blanks)), len(p.Text))
}
