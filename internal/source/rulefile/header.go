package rulefile

import (
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
)

const (
	headerExample = "for example, rule IsAdult(u *User): age >= 18"
	setExample    = "for example, ruleset Lane(p *Parcel):"
)

// openHeader is a header whose colon is still to come.
type openHeader struct {
	text  strings.Builder
	depth int // of parentheses
}

func (l *layout) startBlock(ln line, keyword string) {
	l.endBlock()
	head := ln.from(len(keyword))
	l.block = &Block{IsSet: keyword == "ruleset", Comments: l.takeComments(ln), Head: Piece{Offset: head.Offset}}
	l.Blocks = append(l.Blocks, l.block)
	l.header = &openHeader{}
	l.continueHeader(head)
}

// continueHeader takes a line of a header, which goes on while a parenthesis is open.
func (l *layout) continueHeader(text Piece) {
	h, end := l.header, headEnd(text.Text)
	// Padding keeps each byte of Head at its offset in the file.
	padding := strings.Repeat(" ", text.Offset-l.block.Head.Offset-h.text.Len())
	h.text.WriteString(padding + text.Text[:end])
	h.depth += strings.Count(text.Text[:end], "(") - strings.Count(text.Text[:end], ")")
	l.block.Head.Text = strings.TrimRight(h.text.String(), blanks)
	switch {
	case !strings.Contains(l.block.Head.Text, "("):
		l.missingParameters()
	case strings.HasPrefix(text.Text[end:], ":"):
		l.header = nil
		l.afterColon(text.from(end + 1))
	case h.depth <= 0:
		l.missingColon()
	}
}

// headEnd returns the offset of a line's colon or comment, or else its length.
// Quotes enclose the tags of a struct type.
func headEnd(text string) int {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case ':', '#':
			return i
		case '"', '`':
			i += literalLength(text[i:]) - 1
		}
	}
	return len(text)
}

func (l *layout) afterColon(rest Piece) {
	switch {
	case rest.Text == "" || isComment(rest.Text):
	case l.block.IsSet:
		l.reportBrokenRule(rest, errorf("a ruleset's header ends at its colon").WithHint("put each rule on an indented line, as Name: expression"))
	default:
		l.block.Expression = Expression{rest}
	}
}

// missingParameters drops the block, whose head is no signature.
func (l *layout) missingParameters() {
	l.report(l.block.Head, errorf("a header needs a name, then parameters in parentheses").WithHint("%s", l.block.example()))
	l.Blocks = l.Blocks[:len(l.Blocks)-1]
	l.block, l.header = nil, nil
	l.skipped = true
}

func (b *Block) example() string {
	if b.IsSet {
		return setExample
	}
	return headerExample
}

// startsWithName reports whether an expression starts as a set's rule does. Two colons are a cast.
func (e Expression) startsWithName() bool {
	name := memberStart.FindString(e[0].Text)
	return name != "" && !strings.HasPrefix(e[0].Text[len(name):], ":")
}

func (l *layout) missingColon() {
	l.reportBrokenRule(Piece{Offset: l.block.Head.span().End}, errorf("expected a colon at the end of the header").WithHint("%s", l.block.example()))
	l.header, l.skipped = nil, true
}

// skipBlock reports a line that stands where a header should, and ignores the lines under it.
func (l *layout) skipBlock(at Piece, problem diag.Problem) {
	l.endBlock()
	l.report(at, problem)
	l.skipped, l.comments = true, nil
}

func (l *layout) endBlock() {
	if l.header != nil {
		l.missingColon()
	}
	l.endMember()
	switch b := l.block; {
	case b == nil || b.Broken:
	case b.IsSet && len(b.Members) == 0:
		b.Broken = true
		l.report(b.Head, errorf("a ruleset needs at least one rule").WithHint("put each on an indented line, as Name: expression"))
	case !b.IsSet && len(b.Expression) == 0:
		b.Broken = true
		l.report(b.Head, errorf("this rule has no expression").WithHint("write it after the colon, or on indented lines"))
	case !b.IsSet && b.Expression.startsWithName():
		b.Broken = true
		l.report(b.Expression[0], errorf("a rule has one expression, and cannot hold named rules").WithHint("start the header with ruleset, not rule"))
	}
	l.block, l.skipped, l.memberIndent, l.strayIndent = nil, false, "", ""
}
