package errors

type (
	Stage   int
	Access  uint8
	Degrees int
)

const (
	Draft Stage = iota
	Review
	Live
)

const (
	Read Access = 1 << iota
	Write
	Erase
)

const (
	Freezing Degrees = 0
	Boiling  Degrees = 100

	Beta   = false
	MinAge = 0
)

type Sample struct {
	Age, A, B int
	Level     uint8
	F, G      float64
	P         *int
	S         string
	Role      Role
	Stage     Stage
	Access    Access
	Heat      Degrees
	Ints      []int
}

func grow(x *Sample) bool { x.Age += 20; return true }

//exprgen:file "warnings.expr"

//exprgen:rule Disjoint(x *Sample): /* WARNING always-false "`age > 30` and `age < 20` exclude each other" */ age > 30 and s != "" and age < 20

//exprgen:rule NoIntegerBetween(x *Sample): /* WARNING always-false "`age > 1` and `age < 2`" */ age > 1 and age < 2

//exprgen:rule PastItsType(x *Sample): /* WARNING always-false "level is from 0 to 255" */ level > 300

//exprgen:rule NotBoth(x *Sample): /* WARNING always-true "always holds" */ s != "a" or s != "b"

//exprgen:rule NullAndMore(x *Sample): /* WARNING always-false "`p is null` and `p > 1`" */ p is null and p > 1

//exprgen:rule OutsideList(x *Sample): /* WARNING always-false "`age in [1, 2]` and `age > 5`" */ age in [1, 2] and age > 5

//exprgen:rule EachLess(x *Sample): /* WARNING always-false "`a < b` and `b < a`" */ a < b and b < a

//exprgen:rule InAPart(x *Sample): s == "a" or (/* WARNING always-false "exclude" */ age > 30 and age < 20)

//exprgen:rule InALoop(x *Sample): exists(n in ints: /* WARNING always-false "exclude" */ n > 3 and n < 2)

//exprgen:rule Implied(x *Sample): age > 30 and /* WARNING redundant "beside `age > 30`" */ age > 20

//exprgen:rule Repeated(x *Sample): age in [1, 2, /* WARNING redundant "already in the list" */ 1]

//exprgen:rule Misspelt(x *Sample): role == /* WARNING unknown-constant `did you mean "admin" (Admin)` */ "admn"

//exprgen:rule PastLastStage(x *Sample): stage == /* WARNING unknown-constant "Live" */ 3

// The rest must stay silent.

//exprgen:rule MayBeNaN(x *Sample): f < 1 or f >= 1

//exprgen:rule MayBeUnordered(x *Sample): f < g or f >= g

//exprgen:rule MayBeNull(x *Sample): p < 1 or p >= 1

//exprgen:rule FloatBetween(x *Sample): f > 1 and f < 2

//exprgen:rule SwitchedOff(x *Sample): Beta and age > 1

//exprgen:rule SwitchedOn(x *Sample): not Beta and age > 1

//exprgen:rule SwitchedByNumber(x *Sample): MinAge == 0 or age > MinAge

//exprgen:rule NilParameter(x *Sample): x is null or age > 1

//exprgen:rule Flags(x *Sample): access == 3

//exprgen:rule Landmarks(x *Sample): heat == 37

//exprgen:rule ZeroRole(x *Sample): role == ""

//exprgen:rule ChangedByCall(x *Sample): age < 20 and grow(x) and age > 30

//exprgen:rule GuardsCall(x *Sample): a >= 0 and strings.Repeat(s, a) == "aa" and a > 1

//exprgen:allow always-false
//exprgen:rule Allowed(x *Sample): level > 300

//exprgen:rule OverNothing(u *User) explain: age > 1 or /* WARNING always-false "never true" */ exists(x in []: x > age)

