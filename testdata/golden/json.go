package golden

//exprgen:rule Restock(o *Order, least int) json: email endsWith ".example" and address.country == Home and stock.bolts > least and exists(i in items: i.Price > 100) and Editor == "ann"
