package runtime_test

import (
	"fmt"
	"math"

	"github.com/exprgen/exprgen/runtime"
)

func ExampleNum() {
	largest := runtime.Int(math.MaxInt64)
	fmt.Println(largest.Add(runtime.Int(1)))
	fmt.Println(largest.Mul(runtime.Int(4)))
	fmt.Println(largest.Lt(runtime.Float(1 << 63)))
	// Output:
	// 9223372036854775808
	// 3.6893488147419103e+19
	// true
}

func ExampleValueOf() {
	order := runtime.ValueOf(map[string]any{"total": 120.5, "tags": []string{"gift"}})
	total, ok := order.Key("total").Num()
	fmt.Println(ok && total.Ge(runtime.Int(100)))
	fmt.Println(order.Key("tags").Contains(runtime.TextValue("gift")))
	fmt.Println(order.Key("coupon").Key("code").IsNull())
	// Output:
	// true
	// true
	// true
}

func ExampleLen() {
	fmt.Println(runtime.Len([]int{1, 2, 3}), runtime.MapLen(map[int]bool{1: true}), runtime.TextLen("é"))
	// Output: 3 1 2
}
