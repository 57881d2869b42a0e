package user

import "example.com/m/lib"

var _ lib.User

//exprgen:rule Calls(u *lib.User): lib.Adult(u) and u.Old()

//exprgen:rule Wrong(u *lib.User)
const wrong = `agee > 1` // want `no field agee`
