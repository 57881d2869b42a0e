package golden

// Large reports whether o needs a second look.
//
//exprgen:rule Large(o *Order): quantity >= 18

//exprgen:rule Domestic(o *Order): address.country in [Home, "AT"] and address.zip > 1000

//exprgen:rule Abroad(o *Order): address.country != Home

//exprgen:rule (o *Order) Overdue(now time.Time): status == Open and now - placed > 72h

//exprgen:rule Recent(o Order): placed + 7d >= "2026-01-31"

//exprgen:rule Hot(o *Order): email like "%@example.com" and quantity > 10 and price < 500 and discount >= 0.25

//exprgen:allow redundant
//exprgen:rule Narrowed(o *Order): quantity > 1 and quantity + 10 < 100 and quantity >= 5

//exprgen:rule Expensive(o *Order, limit uint64): quantity * price > limit

//exprgen:rule Sampled(o *Order): id % 100 < 16 and flags & 0xf0 == 0x10

//exprgen:rule Ratio(o *Order): price / quantity > 2 or discount * 2 + 0.5 > 1

//exprgen:rule Mention(o *Order): body like "ab%cd%ef" or note ?? "none" == "urgent"

//exprgen:allow null-trap
//exprgen:rule Blank(o *Order): note.String == ""

//exprgen:rule Local(o *Order): client in ["10.0.0.0/8", "10.1.0.0/16", "192.0.2.7", "fd00::/8"]

//exprgen:rule Same(a *Order, b *Order): a.address == b.address and a.tags == b.tags and a.version <= b.version
