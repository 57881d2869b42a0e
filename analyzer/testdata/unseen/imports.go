package unseen

//exprgen:import "example.com/other/v2"
//exprgen:import "example.com/another/v2"

//exprgen:rule Other(u *User): other.Valid(name)

//exprgen:rule Another(t another.Thing): size > 1

//exprgen:rule AlsoWrong(u *User)
const alsoWrong = `u.Nme == ""` // want `no field Nme`
