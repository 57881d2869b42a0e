package proptest

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"time"
)

func literal(text string, value any) *Node {
	if text[0] == '-' {
		text = "(" + text + ")"
	}
	return &Node{Op: "literal", Text: text, Value: value}
}

func constant(x any) *Node { return literal(fmt.Sprint(x), plain(x)) }

func quoted(s string) *Node { return literal(strconv.QuoteToASCII(s), s) }

func (d dice) intLiteral() *Node {
	if d.oneIn(15) {
		return constant(pick[uint64](d, 1<<63, math.MaxUint64-1, math.MaxUint64))
	}
	return constant(d.integer())
}

func (d dice) floatLiteral() *Node {
	f := pick(d, finiteFloats...)
	return literal(strconv.FormatFloat(f, 'e', -1, 64), f)
}

func (d dice) numberLiteral() *Node { return pick(d, d.intLiteral, d.intLiteral, d.floatLiteral)() }

// float32Literal is a number that is to be compared with a float32 field.
func (d dice) float32Literal() *Node {
	n := d.numberLiteral()
	n.Value, _ = exact(n.Value).Float32()
	return n
}

// floatDefault is a number that stands in for a null float.
func (d dice) floatDefault() *Node {
	n := d.numberLiteral()
	n.Value, _ = toFloat(n.Value)
	return n
}

func (d dice) textLiteral() *Node { return quoted(pick(d, texts...)) }

func (d dice) timeLiteral() *Node {
	t := pick(d, times...)
	return literal(strconv.Quote(t.Format(time.RFC3339Nano)), t)
}

func (d dice) durationLiteral() *Node {
	length := pick(d, durations[:len(durations)-1]...) // the least one has no positive spelling
	return literal(length.String(), big.NewInt(int64(length)))
}

// likePieces pairs the parts of a like pattern with what they mean as a regular expression.
var likePieces = [][2]string{
	{"%", ".*"}, {"%", ".*"}, {"%", ".*"}, {"_", "."}, {"a", "a"}, {"a", "a"}, {"b", "b"},
	{"ab", "ab"}, {"é", "é"}, {"K", "K"}, {`\%`, "%"}, {"\n", `\n`},
}

var regexpPieces = []string{"a", "b", "ab", ".", ".*", "(?s:.*)", "^", "$", "(?m:$)", "[a-k]+", "(a|b)", "(?i:k)", `\b`, "é?", "[^a]", `\x{fffd}`}

// pattern returns a literal for like, ilike or matches, whose value is a *regexp.Regexp.
func (d dice) pattern(operator string) *Node {
	var text, meaning string
	for range 1 + d.IntN(4) {
		piece := pick(d, likePieces...)
		if operator == "matches" {
			piece[0] = pick(d, regexpPieces...)
		}
		text, meaning = text+piece[0], meaning+piece[1]
	}
	meanings := map[string]string{"like": "(?s)^" + meaning + "$", "ilike": "(?is)^" + meaning + "$", "matches": text}
	return literal(strconv.Quote(text), regexp.MustCompile(meanings[operator]))
}
