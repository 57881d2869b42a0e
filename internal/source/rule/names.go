package rule

import (
	"go/types"
	"strings"
	"unicode"
	"unicode/utf8"
)

// What follows a rule's Stem in the names that its options declare.
const (
	CountSuffix   = "Count"
	SelectSuffix  = "Select"
	FilterSuffix  = "Filter"
	ColumnsSuffix = "Columns"
	MaskSuffix    = "Mask"
	ExplainSuffix = "Explain"
	JSONSuffix    = "JSON"
)

// Receiver returns the name of the type that r is a method of, or "".
func (r *Rule) Receiver() string { return ReceiverName(r.Func) }

// FullName returns the name by which users know r: Hot for a function, and Order.Overdue for a method.
func (r *Rule) FullName() string { return strings.TrimPrefix(r.Receiver()+"."+r.Func.Name(), ".") }

// ReceiverName returns the name of the type that fn is a method of, or "" if it has no named receiver.
func ReceiverName(fn *types.Func) string {
	receiver := fn.Signature().Recv()
	if receiver == nil {
		return ""
	}
	t := types.Unalias(receiver.Type())
	if pointer, ok := t.(*types.Pointer); ok {
		t = types.Unalias(pointer.Elem())
	}
	if named, ok := t.(*types.Named); ok {
		return named.Obj().Name()
	}
	return ""
}

// Stem starts the names that r's options declare: Hot for a function, and OrderOverdue for a method.
func (r *Rule) Stem() string { return JoinNames(r.Receiver(), r.Func.Name()) }

// JoinNames makes one name of two, in camel case. The first may be empty.
func JoinNames(first, second string) string {
	if first == "" {
		return second
	}
	initial, size := utf8.DecodeRuneInString(second)
	return first + string(unicode.ToUpper(initial)) + second[size:]
}

// OptionNames returns the package-level names that r's options declare.
func (r *Rule) OptionNames() []string {
	var names []string
	if r.Batch != NoBatch {
		names = append(names, r.Stem()+CountSuffix, r.Stem()+SelectSuffix, r.Stem()+FilterSuffix)
	}
	if r.Columns {
		names = append(names, r.Stem()+ColumnsSuffix, r.Stem()+MaskSuffix)
	}
	if r.Explain {
		names = append(names, r.Stem()+ExplainSuffix)
	}
	if r.JSON {
		names = append(names, r.Stem()+JSONSuffix)
	}
	for _, engine := range r.Engines {
		names = append(names, r.Stem()+string(engine))
	}
	return names
}

// What follows a set's name in the names that it declares, beside its rules' own.
const (
	RuleSuffix  = "Rule"
	FirstSuffix = "First"
	AllSuffix   = "All"
)

// Names returns the package-level names that s declares, other than its rules' constants.
func (s *Set) Names() []string {
	names := []string{s.Name + RuleSuffix, s.Name + FirstSuffix, s.Name + AllSuffix}
	if s.Explain {
		names = append(names, s.Name+ExplainSuffix)
	}
	if s.JSON {
		names = append(names, s.Name+FirstSuffix+JSONSuffix, s.Name+AllSuffix+JSONSuffix)
	}
	return names
}

// Constant returns the name of the constant that stands for one of s's rules.
func (s *Set) Constant(r *Rule) string { return JoinNames(s.Name, r.Func.Name()) }
