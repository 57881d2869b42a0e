package unseen

type User struct{ Name string }

//exprgen:rule Prefixed(u *User): strings.HasPrefix(name, "a")

//exprgen:rule Keyed(m map[string]int): a < math.MaxInt8

//exprgen:rule Timed(u *User, now time.Time): name != ""

//exprgen:rule Both(u *User, n int): Prefixed(u) and Timed(u, n)

//exprgen:rule Wrong(u *User)
const wrong = `Prefixed(u) and nme == ""` // want `no field nme`
