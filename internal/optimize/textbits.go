package optimize

import (
	"slices"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/runtime/text"
)

// bitMaker replaces text tests by tests of bits, which a scan of each text sets beforehand.
//
// All the tests under one "or" share a bit. So this rule, of any number of words,
//
//	(a contains "x" or a contains "y" or b endsWith "z") and not a startsWith "w"
//
// becomes found.Has(0) && !found.Has(1).
type bitMaker struct {
	found    *ir.Expr
	subjects map[ir.ID]bool // the texts that are scanned
	firstBit int
	groups   []*group
}

// group is tests of which any one sets the same bits.
type group struct {
	tests []wordTest
	bits  []int
}

func (m *bitMaker) bitCount() int { return m.firstBit + len(m.groups) }

// newGroup returns the condition that one of the tests finds a word.
func (m *bitMaker) newGroup(tests ...wordTest) *ir.Expr {
	bit := m.bitCount()
	m.groups = append(m.groups, &group{tests, []int{bit}})
	return ir.Holds(plan.HasBit.Of(m.found, ir.Int(bit)))
}

// groupOf returns the group whose bit cond tests, or nil.
func (m *bitMaker) groupOf(cond *ir.Expr) *group {
	if cond.Builtin != plan.HasBit {
		return nil
	}
	return m.groups[int(cond.Args[1].Bounds().Lo.Int64())-m.firstBit]
}

func (m *bitMaker) scanned(cond *ir.Expr) (wordTest, bool) {
	t, ok := asWordTest(cond)
	return t, ok && m.subjects[t.subject.ID()]
}

// rewrite replaces the tests that eachWordTest visits, if their text is scanned.
func (m *bitMaker) rewrite(cond *ir.Expr) *ir.Expr {
	switch t, isScanned := m.scanned(cond); {
	case isScanned && t.isExact:
		return m.newGroup(t)
	case isScanned: // the pattern still has to be tried, but only on a text that has what it requires
		return ir.And(m.newGroup(t), cond)
	case cond.Op == ir.OpNot && !cond.Calls:
		return ir.Not(m.rewrite(cond.Args[0]))
	case !cond.IsJunction():
		return cond
	}
	var together []wordTest
	var others []*ir.Expr
	for i, term := range cond.Args {
		if term.Calls {
			others = append(others, cond.Args[i:]...)
			break
		}
		// not a and not b is not (a or b).
		test, isNegated := withoutNot(term)
		if t, isScanned := m.scanned(test); isScanned && t.isExact && isNegated == (cond.Op == ir.OpAnd) {
			together = append(together, t)
		} else {
			others = append(others, m.rewrite(term))
		}
	}
	if len(together) == 0 {
		return ir.Join(cond.Op, others...)
	}
	anyFound := m.newGroup(together...)
	if cond.Op == ir.OpAnd {
		anyFound = ir.Not(anyFound)
	}
	return ir.Join(cond.Op, append([]*ir.Expr{anyFound}, others...)...)
}

// scans returns the tests of each text, in the order of their first use.
func (m *bitMaker) scans() (scans []*plan.TextScan) {
	bySubject := map[ir.ID]*plan.TextScan{}
	for _, g := range m.groups {
		for _, t := range g.tests {
			scan := bySubject[t.subject.ID()]
			if scan == nil {
				scan = &plan.TextScan{Subject: t.subject, Bits: m.bitCount()}
				scans, bySubject[t.subject.ID()] = append(scans, scan), scan
			}
			for _, w := range t.words {
				addWord(scan, g.bits, w)
			}
		}
	}
	return scans
}

// addWord adds to the last test of a scan if that is for the same bits and case.
func addWord(scan *plan.TextScan, bits []int, w word) {
	if n := len(scan.Tests); n == 0 || scan.Tests[n-1].IgnoreCase != w.ignoreCase || !slices.Equal(scan.Tests[n-1].Bits, bits) {
		scan.Tests = append(scan.Tests, text.Test{Bits: bits, IgnoreCase: w.ignoreCase})
	}
	t := &scan.Tests[len(scan.Tests)-1]
	list := [...]*[]string{whole: &t.Equal, atStart: &t.Prefix, atEnd: &t.Suffix, anywhere: &t.Contains}[w.position]
	*list = append(*list, w.text)
}

// workload is the word tests that some conditions make of one text.
type workload struct {
	subject *ir.Expr
	effort  int
	words   int
}

// workloads returns one for each text that the conditions test, in the order of their first use.
func workloads(conds ...*ir.Expr) (all []*workload) {
	bySubject := map[ir.ID]*workload{}
	for _, cond := range conds {
		eachWordTest(cond, func(t wordTest) {
			w := bySubject[t.subject.ID()]
			if w == nil {
				w = &workload{subject: t.subject}
				all, bySubject[t.subject.ID()] = append(all, w), w
			}
			w.effort += t.effort()
			w.words += len(t.words)
		})
	}
	return all
}
