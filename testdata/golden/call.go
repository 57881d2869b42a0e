package golden

//exprgen:rule Tidy(o *Order): Large(o) and strings.EqualFold(email, "A@B") and slices.Contains(tags, email)

//exprgen:rule Promoted(o *Order): o.Edited() and editor != "root"

//exprgen:rule Optional(o *Order): label.String() == "1s" or check(quantity + 1) or total > big.NewInt(5)

//exprgen:rule Forgetful(o *Order): address.country == Home and forget(o) and address.zip > 1

//exprgen:rule Shadowing(strings []string, len int): exists(s in strings: s like "a%") and len > 1
