package syntax

// Dialects lists the languages other than Default.
var Dialects = []Dialect{Milvus, Genji, Rel}
