package golden

//exprgen:rule Heavy(o *Order): exists(i in items: i.weight > 20 and i.unit == "kg")

//exprgen:rule Stocked(o *Order): forall(i in items: stock[i.name] > 0) and len(items) <= MaxItems

//exprgen:rule Gift(o *Order): "gift" in tags or "wrap" in stock

//exprgen:rule Mixed(o *Order): count(i in items: i.price > 5) >= 2 and max(i in items: i.weight) < sum(k, n in stock: n)

//exprgen:rule Before(o *Order): tags < ["b", "c"]

//exprgen:rule Scored(o *Order): meta.score > 10 and meta.labels[0] == "a"

//exprgen:rule Labelled(event map[string]any): exists(l in labels: l == "a") and (level ?? 1) != 3
