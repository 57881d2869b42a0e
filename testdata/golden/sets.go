package golden

//exprgen:file "sets.expr"
