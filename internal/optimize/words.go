package optimize

import (
	"regexp/syntax"
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
)

// position is where a word has to stand in a text.
type position int

const (
	whole position = iota
	atStart
	atEnd
	anywhere
)

// word is a test of a text against a constant that is not empty.
type word struct {
	text       string
	position   position
	ignoreCase bool
}

// wordTest is a condition on Subject that can only hold if one of some words is found in it.
type wordTest struct {
	subject *ir.Expr
	words   []word
	isExact bool // it also holds whenever one is
}

var wordBuiltins = map[*ir.Builtin]word{
	ir.TextContains: {position: anywhere}, ir.TextContainsFold: {position: anywhere, ignoreCase: true},
	ir.TextHasPrefix: {position: atStart}, ir.TextHasPrefixFold: {position: atStart, ignoreCase: true},
	ir.TextHasSuffix: {position: atEnd}, ir.TextHasSuffixFold: {position: atEnd, ignoreCase: true},
	ir.TextEqualFold: {position: whole, ignoreCase: true},
}

// asWordTest reads a single, simplified test as a wordTest, if it is one and makes no calls.
func asWordTest(cond *ir.Expr) (wordTest, bool) {
	if cond.Op == ir.OpHolds {
		cond = cond.Args[0]
	}
	if cond.Calls || len(cond.Args) == 0 || cond.Args[0].Type == nil || !ir.IsString(cond.Args[0].Type) {
		return wordTest{}, false
	}
	t := wordTest{subject: ir.Convert(cond.Args[0], ir.StringType), isExact: true}
	shape, isBuiltin := wordBuiltins[cond.Builtin]
	switch {
	case cond.Op == ir.OpMatch:
		re, _ := syntax.Parse(cond.Value.(string), syntax.Perl) // the type checker has seen that it is valid
		t.words, t.isExact = requiredWords(re), false
	case isBuiltin, cond.Op == ir.OpEq:
		shape.text, _ = cond.Args[1].Text()
		t.words = []word{shape}
	case cond.Op == ir.OpIn:
		for _, member := range cond.Set {
			text, _ := member.Text()
			t.words = append(t.words, word{text: text})
		}
	}
	t = beforeCuts(t)
	return t, len(t.words) > 0 && !slices.ContainsFunc(t.words, func(w word) bool { return w.text == "" })
}

// beforeCuts handles a pattern such as "ab%cd%ef", which has become a test of what is left after
// some literals are cut off. It returns a test of the whole text for the longest literal.
func beforeCuts(t wordTest) wordTest {
	for b := t.subject.Builtin; b == plan.CutPrefix || b == plan.CutSuffix || b == plan.CutThrough; b = t.subject.Builtin {
		longest, _ := t.subject.Args[1].Text()
		if len(t.words) == 1 && len(t.words[0].text) > len(longest) {
			longest = t.words[0].text
		}
		t = wordTest{subject: t.subject.Args[0], words: []word{{text: longest, position: anywhere}}}
	}
	return t
}

// maxRequiredWords bounds the alternatives that one pattern adds to an index.
const maxRequiredWords = 64

// requiredWords returns words of which every match of re contains one, or nil if it finds none.
// For (foo|bar)\d+x they are foo and bar.
func requiredWords(re *syntax.Regexp) []word {
	switch re.Op {
	case syntax.OpLiteral:
		if slices.ContainsFunc(re.Rune, differsFromEncoding) {
			return nil
		}
		return []word{{text: string(re.Rune), position: anywhere, ignoreCase: re.Flags&syntax.FoldCase != 0}}
	case syntax.OpCapture, syntax.OpPlus:
		return requiredWords(re.Sub[0])
	case syntax.OpRepeat:
		if re.Min > 0 {
			return requiredWords(re.Sub[0])
		}
	case syntax.OpConcat:
		var best []word
		for _, part := range re.Sub {
			if words := requiredWords(part); shortest(words) > shortest(best) {
				best = words
			}
		}
		return best
	case syntax.OpAlternate:
		var all []word
		for _, alternative := range re.Sub {
			words := requiredWords(alternative)
			if all = append(all, words...); words == nil || len(all) > maxRequiredWords {
				return nil
			}
		}
		return all
	}
	return nil
}

// shortest returns the length of the shortest word, which is the likeliest to be found by chance. It is 0 for none.
func shortest(words []word) int {
	if len(words) == 0 {
		return 0
	}
	return len(slices.MinFunc(words, func(a, b word) int { return len(a.text) - len(b.text) }).text)
}

// effort is roughly the nanoseconds that making the test by itself takes.
func (t wordTest) effort() (total int) {
	for _, w := range t.words {
		switch {
		case w.position == anywhere:
			total += 8
		case w.ignoreCase:
			total += 3
		case w.position != whole: // equalities have hash tables of their own
			total++
		}
	}
	return total
}

// eachWordTest visits the word tests that cond is made of by and, or and not. It
// stops at the first call, after which a text may no longer be what was read.
func eachWordTest(cond *ir.Expr, visit func(wordTest)) {
	if cond.Op != ir.OpNot && !cond.IsJunction() {
		if t, ok := asWordTest(cond); ok {
			visit(t)
		}
		return
	}
	for _, term := range cond.Args {
		if term.Calls {
			return
		}
		eachWordTest(term, visit)
	}
}
