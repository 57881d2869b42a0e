package errors

//exprgen:rule Typo(u *User): /* ERROR unknown-name "User has no field agee; did you mean age?" */ agee > 1

//exprgen:rule Two(u *User): /* ERROR unknown-name "did you mean name?" */ nmae == "x" and next. /* ERROR unknown-name "did you mean Score?" */ Scor + 1 > 2

//exprgen:rule NoNoise(u *User): len(/* ERROR unknown-name "nope" */ nope.a[1]) + 1 in [1, 2] and exists(x in /* ERROR unknown-name "nix" */ nix: x.y > 1)

//exprgen:rule Hidden(u *User): /* ERROR unknown-name "no field Password" */ Password == "x"

//exprgen:rule Unexported(u *User): account. /* ERROR unknown-name "not exported from package other" */ secret == "x"

//exprgen:rule Promoted(u *User): /* ERROR type "promoted through hidden" */ account.Promoted == 1

//exprgen:rule TwoFields(u *User): /* ERROR ambiguous "the field UserID or the field UserId" */ user_id == 1

//exprgen:rule FieldOrConstant(u *User): /* ERROR ambiguous "write u.Limit_ for the field" */ Limit > 1

//exprgen:rule Hides(u *User, age int): /* WARNING hidden-name "parameter age hides the field Age" */ age > 1

//exprgen:rule HidesOnPurpose(u *User, age int): u.age > age

//exprgen:rule NotAKey(m map[string]any): /* WARNING hidden-name "write m[\"threshold\"] for the key" */ threshold > 1

//exprgen:rule NoSuchMember(u *User): strings. /* ERROR unknown-name "did you mean HasPrefix?" */ HasPrefx(name, "a")

//exprgen:rule Method(u *User): /* ERROR unknown-name "call it: Initials()" */ Initials == "a"

//exprgen:rule BrokenField(u *User): age > 1 and /* ERROR load "has errors in its Go declaration" */ broken > 1

//exprgen:rule Any(u *User): /* ERROR unknown-name "write exists(x in tags: condition)" */ any(tags, x)

//exprgen:rule Size(u *User): tags. /* ERROR unknown-name "write len(tags)" */ size() > 1 or tags. /* ERROR type "write len(tags)" */ length > 1

//exprgen:rule Projection(u *User): orders. /* ERROR type "exists(x in orders: x.price ...)" */ price > 1

//exprgen:rule Ping(u *User): Pong(u)

//exprgen:rule Pong(u *User): age > 1 or /* ERROR cycle "Ping -> Pong -> Ping" */ Ping(next)

//exprgen:rule InLiteral(u *User)
const inLiteral = `age > 1 and
	/* ERROR unknown-name "did you mean active?" */ activ and ` +
	"name != \"x\" and /* ERROR unknown-name `score` */ scoer > 1"
