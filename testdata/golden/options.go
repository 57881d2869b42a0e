package golden

//exprgen:rule Bulk(o *Order, least int) batch columns: quantity >= least and (price < 100 or address.zip > 5000)
