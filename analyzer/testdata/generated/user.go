package generated

type User struct{ Age int }

//exprgen:rule Adult(u *User): age >= 18

//exprgen:rule Calls(u *User)
const calls = `Removed(u)` // want `unknown function Removed`
