package typecheck

import (
	"go/constant"
	"go/types"
	"strings"
)

var platformConstants = map[string]bool{
	"math.MaxInt": true, "math.MinInt": true, "math.MaxUint": true, "math/bits.UintSize": true, "strconv.IntSize": true,
	"runtime.GOOS": true, "runtime.GOARCH": true, "runtime.Compiler": true, "os.DevNull": true,
	"os.PathSeparator": true, "os.PathListSeparator": true, "path/filepath.Separator": true, "path/filepath.ListSeparator": true,
}

// variesByPlatform reports whether c may differ between the platforms that one
// output file is built for. Such a constant is read like a variable.
func variesByPlatform(c *types.Const) bool {
	name := c.Pkg().Path() + "." + c.Name()
	return platformConstants[name] || strings.HasPrefix(name, "os.O_") || isSystemPackage(c.Pkg())
}

func isSystemPackage(pkg *types.Package) bool {
	return pkg.Path() == "syscall" || strings.HasPrefix(pkg.Path(), "golang.org/x/sys/")
}

// portableType returns a type that holds c where int has 32 bits too.
func portableType(c *types.Const) types.Type {
	if c.Type() != types.Typ[types.UntypedInt] || !isSystemPackage(c.Pkg()) && c.Name() != "MaxUint" {
		return types.Default(c.Type())
	}
	if _, fits := constant.Int64Val(c.Val()); !fits || c.Name() == "MaxUint" {
		return types.Typ[types.Uint64]
	}
	return types.Typ[types.Int64]
}
