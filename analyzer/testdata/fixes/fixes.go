package fixes

type User struct {
	Age  int
	Name string
}

// want +2 `did you mean age`

//exprgen:rule InComment(u *User): agee > 1

// want +2 `did you mean User`

//exprgen:rule InSignature(u *Usr): age > 1

//exprgen:rule Raw(u *User)
const raw = `name == "a" and agee > 1` // want `did you mean age`

//exprgen:rule Escaped(u *User)
const escaped = "name == \"\u00e9\" and \x61gee > 1" // want `did you mean age`

//exprgen:rule Curly(u *User)
const curly = "name == “a”" // want `curly`

//exprgen:rule Split(u *User)
const split = "ag" + "ee > 1" // want `did you mean age`

//exprgen:rule Percent(u *User)
const percent = "name == “a%”" // want `curly`

// want +2 `is not a directive`

/* exprgen:rule Block(u *User): age > 1 */
