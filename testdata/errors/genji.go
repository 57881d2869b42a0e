package errors

//exprgen:rule NoRange(u *User) genji: /* WARNING not-a-range "write 1 < age AND age < 5" */ 1 < age < 5

//exprgen:rule GenjiName(u *User) genji: /* ERROR unknown-name "did you mean age?" */ agee > 1

//exprgen:rule GenjiTextSum(u *User) genji: /* ERROR type "needs numbers" */ name + 1 > 2

//exprgen:rule GenjiArraySum(u *User) genji: age * /* ERROR type "needs numbers" */ [1] > 2

//exprgen:rule GenjiKeyTwice(u *User) genji: meta = {a: 1, /* ERROR syntax "twice" */ a: 2}

//exprgen:rule GenjiIncompatible(u *User) genji: active OR /* WARNING always-false "cannot compare" */ age != name

//exprgen:rule GenjiLikeNumber(u *User) genji: active OR /* WARNING always-false "is not text" */ age LIKE '1%'

//exprgen:rule GenjiCompatible(u *User) genji: active = name AND meta.a > 'x' AND tags > ['a'] AND next IS NOT NULL
