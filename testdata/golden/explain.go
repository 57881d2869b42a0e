package golden

//exprgen:rule (o *Order) Suspect(limit int64) explain: price > limit and (address.country != Home or not forget(o))

//exprgen:rule Tagged(o *Order) milvus explain: not (Meta["tag"] == "gift") or Discount > 0.5

//exprgen:file "explain.expr"
