package verdict

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/verdict/throwaway"
)

// setCacheKeys gives each trial a key that stands for its method and for all the
// code that the method can reach. A trial gets none if that code does not compile;
// building its program then says why.
func setCacheKeys(ctx context.Context, tool *throwaway.Tool, trials []*trial) {
	var plain, tested []string
	for _, t := range trials {
		for _, pkg := range packagesOf(t.Type) {
			if t.site.IsTest && t.site.Includes(pkg) {
				tested = append(tested, t.site.Path)
			} else {
				plain = append(plain, pkg.Path())
			}
		}
	}
	// Listed together, the plain packages would have their tests compiled too.
	ofPlain, ofTested := fingerprints(ctx, tool, plain), fingerprints(ctx, tool, tested, "-test")

	probeHash := hash(string(probeSource))
	for _, t := range trials {
		parts := []string{probeHash, t.site.Build.Env.GOFLAGS, types.TypeString(t.Type, nil), string(t.Method)}
		var code []string
		for _, pkg := range packagesOf(t.Type) {
			if t.site.IsTest && t.site.Includes(pkg) {
				code = append(code, ofTested[t.site.Path+".test"])
			} else {
				code = append(code, ofPlain[pkg.Path()])
			}
		}
		if !slices.Contains(code, "") {
			t.cacheKey = hash(slices.Concat(parts, code)...)
		}
	}
}

// listedPackage is what go list says of a package.
type listedPackage struct {
	ImportPath string
	BuildID    string   // covers its sources, the compiler and its flags; "" if it does not compile
	Deps       []string // direct and indirect
}

// fingerprints returns a hash of each package together with its dependencies, by
// import path. It leaves out those that do not compile.
func fingerprints(ctx context.Context, tool *throwaway.Tool, paths []string, flags ...string) map[string]string {
	if len(paths) == 0 {
		return nil
	}
	paths = slices.Compact(slices.Sorted(slices.Values(paths)))
	args := slices.Concat([]string{"-e", "-deps", "-export", "-json=ImportPath,BuildID,Deps"}, flags, paths)
	printed, err := tool.Invoke(ctx, nil, []string{"list"}, args...)
	if err != nil {
		return nil
	}
	buildIDs := map[string]string{"unsafe": "built in"}
	hashes := map[string]string{}
	for decoder := json.NewDecoder(bytes.NewReader(printed)); decoder.More(); {
		var pkg listedPackage
		if decoder.Decode(&pkg) != nil {
			return nil
		}
		if pkg.BuildID != "" {
			buildIDs[pkg.ImportPath] = pkg.BuildID
		}
		// A build ID misses a change in an indirect dependency that leaves the direct
		// ones compiling to the same bytes. go list has printed all of them by now.
		ids := []string{buildIDs[pkg.ImportPath]}
		for _, dependency := range pkg.Deps {
			ids = append(ids, buildIDs[dependency])
		}
		if !slices.Contains(ids, "") {
			hashes[pkg.ImportPath] = hash(ids...)
		}
	}
	return hashes
}

func hash(parts ...string) string {
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q", parts)))
}
