package lib

type User struct{ Age int }

//exprgen:rule Adult(u *User): age >= 18

//exprgen:rule (u *User) Old(): age >= 80
