package rules

//exprgen:rule inTest(u *User)
const inTestText = `Adult(u) and agee > 1` // want `no field agee`
