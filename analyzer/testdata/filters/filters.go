package filters

import "fmt"

type Book struct {
	Price int    `milvus:"name:price"`
	Title string `milvus:"name:title"`
}

//exprgen:filter Book milvus
const typo = `prise < 10` // want `did you mean price`

//exprgen:filter Book milvus
const never = `price > 30 and price < 20` // want `never`

//exprgen:allow always-false
//exprgen:filter Book milvus
const allowed = `price > 30 and price < 20`

//exprgen:filter Book
const unseen = `strings.HasPrefix(title, "a")`

func cheaper(limit int) string {
	//exprgen:filter Book milvus
	return fmt.Sprintf("title != \"\" and prise < %d", limit) // want `did you mean price`
}

func titled(limit int) string {
	//exprgen:filter Book milvus
	return fmt.Sprintf("title == %d", limit) // want `title`
}
