package files

type User struct{ Age int }

//exprgen:file "rules.expr"

//exprgen:rule Calls(u *User): FromFile(u) and u.Method()

//exprgen:rule Wrong(u *User)
const wrong = `FromFile(u) and agee > 1` // want `no field agee`
