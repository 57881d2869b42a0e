package rules

import "time"

type User struct {
	Age  int
	Name string
	Born time.Time
}

//exprgen:rule Adult(u *User): age >= 18

//exprgen:rule Old(u *User, now time.Time): Adult(u) and now - born > 72h

//exprgen:rule Mixed(u *User)
const mixed = `age > "x"` // want `age`

//exprgen:rule Calls(u *User)
const calls = `Adlt(u)` // want `unknown function Adlt`

//exprgen:rule Hides(u *User, age int)
const hides = `age > 1` // want `parameter age hides the field Age of User \(write u.Age for the field`

//exprgen:allow hidden-name
//exprgen:rule Allowed(u *User, age int)
const allowed = `age > 1`

// The output is not generated yet.
var _ = Adult(nil)
