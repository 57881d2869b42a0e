package errors

//exprgen:rule RelUnbound(u *User) rel: exists(/* ERROR type "x is not bound" */ x: x > age)

//exprgen:rule RelNegated(u *User) rel: exists(/* ERROR type "x is not bound" */ x: not tags(x))

//exprgen:rule RelHalfBound(u *User) rel: exists(/* ERROR type "x is not bound" */ x: tags(x) or active)

//exprgen:rule RelName(u *User) rel: /* ERROR unknown-name "did you mean age?" */ agee > 1

//exprgen:rule RelRecursion(u *User) rel: def A = 1; /* ERROR cycle "A depends on itself" */ A + 1 def output = A(age)

//exprgen:rule RelMutual(u *User) rel: def A = B def B = tags; /* ERROR cycle "recursion" */ A def output = A(name)

//exprgen:rule RelArities(u *User) rel: exists(/* ERROR type "different arities: 1 and 2" */ tags; counts)

//exprgen:rule RelOverride(u *User) rel: exists(/* ERROR type "different arities: 2 and 1" */ counts <++ 1)

//exprgen:rule RelNoMeaning(u *User) rel: age /* ERROR type "no built-in meaning" */ ⊕ 1 > 2

//exprgen:rule RelNotFormula(u *User) rel: /* ERROR type "is not a formula" */ counts[name]

//exprgen:rule RelNoOutput(u *User) rel: /* ERROR unknown-name "no output" */ def A = age

//exprgen:rule RelWildcard(u *User) rel: age = /* ERROR type "can only be an argument" */ _

//exprgen:rule RelDynamic(u *User) rel: exists /* ERROR type "is not a relation" */ meta

//exprgen:rule RelTextSum(u *User) rel: /* ERROR type "sum cannot be taken of a string" */ sum[tags] > 1

//exprgen:rule RelTooLarge(u *User) rel: /* ERROR limit "too much code" */ def A = age; 1 def B = A, A, A, A, A def output = exists(B, B, B, B, B)

//exprgen:rule RelStructKeys(u *User, m map[struct{ X int }]int) rel: /* ERROR type "keys are of a struct type" */ count[m] > 1

//exprgen:rule RelNull(u *User) rel: next = /* ERROR unknown-name "not exists x" */ nil

//exprgen:rule RelLen(u *User) rel: /* ERROR unknown-name "square brackets" */ count(tags) > 1

//exprgen:rule RelKey(u *User) rel: counts. /* ERROR unknown-name `write counts["pro"]` */ pro > 1

//exprgen:rule RelDefault(u *User) rel: /* ERROR type "a default needs parentheses" */ counts[name] <++ 10 > age
