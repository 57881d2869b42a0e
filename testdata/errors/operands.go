package errors

import "sync"

//exprgen:rule Quoted(u *User): /* ERROR type "write a number without quotes" */ age == "18"

//exprgen:rule Bignum(u *User): /* ERROR type "compares only with another big.Int" */ big > age

//exprgen:rule Python(u *User): next == /* ERROR unknown-name "write null" */ None

//exprgen:rule NotACondition(u *User): active and /* ERROR type "compare it, as in age != 0" */ age

//exprgen:rule Named(u *User): /* ERROR type "different named types" */ inside < outside

//exprgen:rule Unit(u *User): wait > /* ERROR type "5 needs a unit" */ 5 or wait > 0 or wait + /* ERROR type "1 needs a unit" */ 1 > 1s

//exprgen:rule NotATime(u *User): born > /* ERROR type "is not a time" */ "yesterday"

//exprgen:rule TimeSum(u *User): /* ERROR type "a time takes + or -" */ born + born > born

//exprgen:rule ByZero(u *User): age / /* ERROR type "division by zero" */ (1 - 1) > 1

//exprgen:rule Shift(u *User): age << /* ERROR type "from 0 to 63" */ 64 > 1 or 1 << /* ERROR type "from 0 to 63" */ age > 1

//exprgen:rule FloatXor(u *User): /* ERROR type "write ** for a power" */ score ^ 2 > 1

//exprgen:rule Square(u *User): age /* WARNING xor-power "age ** 2" */ ^ 2 > 1 or age ^ 0x2 < -5

//exprgen:rule Concatenation(u *User): /* ERROR type "+ needs numbers" */ name + "x" == "y"

//exprgen:rule List(u *User): age in [/* ERROR type "cannot compare" */ "a", "b"]

//exprgen:rule Substring(u *User): "a" in /* ERROR type "name contains \"a\"" */ name

//exprgen:rule Key(u *User): /* ERROR type "cannot be a key of counts" */ 1 in counts

//exprgen:rule Pattern(u *User): name matches /* ERROR syntax "missing closing )" */ "(" or name like /* ERROR type "must be a constant" */ name

//exprgen:rule Glob(u *User): name like /* WARNING not-a-wildcard `write "%.php"` */ "*.php"

//exprgen:rule Slice(us []Order) batch: /* ERROR unknown-name "one row" */ price > 1

//exprgen:rule Escape(u *User): name like /* ERROR syntax "ends in a backslash" */ r"a\"

//exprgen:rule Network(u *User): addr in [/* ERROR type "not a constant IP address" */ "10.0.0/8"] or addr == /* ERROR type "test it with in" */ "10.0.0.0/8"

//exprgen:rule OldAddress(u *User): ip == /* ERROR type "not a constant IP address" */ "10.0.0.256"

//exprgen:rule Failure(u *User): /* ERROR type "errors.Is" */ err == os.ErrNotExist

//exprgen:rule Unordered(u *User): /* ERROR type "has no order" */ active < true or /* ERROR type "has no order" */ counts > counts

//exprgen:rule Recursive(a *Node, b *Node): /* ERROR type "recursive type Node" */ a == b

//exprgen:rule Results(u *User): /* ERROR type "two has 2 results" */ two() > 1

//exprgen:rule Arguments(u *User): /* ERROR type "wrong number of arguments" */ twice() > twice(/* ERROR type "cannot pass 300" */ 300)

//exprgen:rule Source(u *User): exists(x in /* ERROR type "needs a list or a map" */ age: x > 1 and /* ERROR unknown-name "nope" */ nope)

//exprgen:rule SumOfText(u *User): sum(t in tags: /* ERROR type "sum needs numbers" */ t) > 1

//exprgen:rule SyntaxAndType(u *User): age > /* ERROR syntax "" */ * 2 and /* ERROR type "cannot compare" */ name == 1

type Node struct{ Children []Node }

type Guarded struct {
	N  int
	Mu sync.Mutex
}

type Flat struct {
	Order      Order
	OrderPrice int
}

//exprgen:rule /* ERROR type "use batch-pointers" */ Locked(g *Guarded) batch: n > 1

//exprgen:rule LockedBehindPointers(g *Guarded) batch-pointers: n > 1

//exprgen:rule /* ERROR directive "needs a first parameter" */ NoRow() batch: true

//exprgen:rule /* ERROR type "uses u as a whole" */ WholeRow(u *User) columns: age > 1 and u.Initials() == "a"

//exprgen:rule /* ERROR type "reads none" */ NoField(u *User, n int) columns: n > 1

//exprgen:rule /* ERROR duplicate "both need a column named OrderPrice" */ Clash(f *Flat) columns: order.price < order_price

//exprgen:rule /* ERROR duplicate "TakenCount is already declared" */ Taken(u *User) batch: age > 1

var TakenCount int
