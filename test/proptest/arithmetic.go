package proptest

import (
	"math"
	"math/big"
)

var integerOps = map[string]func(z, x, y *big.Int) *big.Int{
	"+": (*big.Int).Add, "-": (*big.Int).Sub, "*": (*big.Int).Mul, "/": (*big.Int).Quo, "%": (*big.Int).Rem,
	"&": (*big.Int).And, "|": (*big.Int).Or, "^": (*big.Int).Xor,
	"<<": func(z, x, y *big.Int) *big.Int { return z.Lsh(x, uint(y.Uint64())) },
	">>": func(z, x, y *big.Int) *big.Int { return z.Rsh(x, uint(y.Uint64())) },
	"**": func(z, x, y *big.Int) *big.Int { return z.Exp(x, y, nil) },
}

var floatOps = map[string]func(x, y float64) float64{
	"+": func(x, y float64) float64 { return x + y },
	"-": func(x, y float64) float64 { return x - y },
	"*": func(x, y float64) float64 { return x * y },
	"/": func(x, y float64) float64 { return x / y },
	"%": math.Mod, "**": math.Pow,
}

// arithmetic applies a binary operator. An integer exponent must be a constant.
func arithmetic(operator string, a, b any) any {
	x, aIsNumber := toFloat(a)
	y, bIsNumber := toFloat(b)
	if !aIsNumber || !bIsNumber || y == 0 && (operator == "/" || operator == "%") {
		return nil
	}
	onFloats := floatOps[operator]
	if i, j, ok := both[*big.Int](a, b); ok && (operator != "**" || y >= 0) {
		result := integerOps[operator](new(big.Int), i, j)
		if fits(result) || onFloats == nil {
			return limited(result)
		}
	}
	if onFloats == nil {
		return nil
	}
	return onFloats(x, y)
}

func fits(n *big.Int) bool { return n.IsInt64() || n.IsUint64() }

func limited(n *big.Int) any {
	if fits(n) {
		return n
	}
	f, _ := n.Float64()
	return f
}

func unary(x any, onInteger func(z, x *big.Int) *big.Int, onFloat func(float64) float64) any {
	if n, ok := x.(*big.Int); ok {
		return limited(onInteger(new(big.Int), n))
	}
	if f, ok := toFloat(x); ok {
		return onFloat(f)
	}
	return nil
}

func isNaN(x any) bool {
	f, _ := toFloat(x)
	return math.IsNaN(f)
}
