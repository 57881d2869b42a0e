// Package verdict finds out whether Go types accept the constants that rules give them.
//
// In id == "6ba7", where id is a uuid.UUID, only the method UnmarshalText can tell
// whether the text is valid. So Check builds a throw-away program that calls it,
// and reports:
//
//	uuid.UUID refuses "6ba7": invalid UUID length: 4
//
// One program takes all the constants of a package that have no cached verdict.
// Its files, and the output that the run has not written yet, reach the go command
// as an overlay, so nothing is written into the user's module.
package verdict

import (
	"context"
	"maps"
	"time"

	"github.com/exprgen/exprgen/internal/compile"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/load"
	"github.com/exprgen/exprgen/internal/verdict/probe"
	"github.com/exprgen/exprgen/internal/verdict/throwaway"
)

// TimeLimit is how long one program may run. Parsing takes microseconds; the rest
// is for the initialisation of large packages on a busy machine. Building is not
// limited, since a cold build cache makes it take minutes.
const TimeLimit = 10 * time.Second

// Package is a package of the run, after compiling and before writing.
type Package struct {
	*load.Package
	Constants []compile.Constant

	// Changes holds the output that differs from the disk, by path, with nil for a
	// file that is to be removed.
	Changes map[string][]byte

	// Failed means that the rules have errors, so there is no output to compile the
	// package with. The constants of its own types are then left for a later run.
	Failed bool
}

// Check reports the constants that their types refuse, or that cannot be tried.
// Result i is for packages[i]. All are from one call of load.Packages; one without
// constants still matters, since the others may need its output.
func Check(ctx context.Context, packages []Package) [][]diag.Diagnostic {
	return check(ctx, packages, TimeLimit)
}

func check(ctx context.Context, packages []Package, limit time.Duration) [][]diag.Diagnostic {
	trials := make([][]*trial, len(packages))
	var all []*trial
	for i, pkg := range packages {
		trials[i] = trialsOf(pkg)
		all = append(all, trials[i]...)
	}
	if len(all) > 0 {
		decide(ctx, packages, all, limit)
	}
	problems := make([][]diag.Diagnostic, len(packages))
	for i := range packages {
		for _, t := range trials[i] {
			if problem, found := t.problem(); found {
				problems[i] = append(problems[i], diag.Diagnostic{Pos: t.Pos, End: t.End, Problem: problem})
			}
		}
	}
	return problems
}

// decide gives each trial an answer or a failure.
func decide(ctx context.Context, packages []Package, trials []*trial, limit time.Duration) {
	changes := map[string][]byte{}
	for _, pkg := range packages {
		maps.Copy(changes, pkg.Changes)
	}
	tool, err := throwaway.NewTool(packages[0].Build, changes)
	if err != nil {
		fail(trials, err)
		return
	}
	defer tool.RemoveFiles()

	cache := openCache()
	if cache.usable() {
		setCacheKeys(ctx, tool, trials)
	}
	undecided := cache.fillAnswers(trials)
	for _, group := range groupBySite(undecided) {
		executable, questions, err := build(ctx, tool, group)
		var answers []probe.Answer
		if err == nil {
			answers, err = run(ctx, executable, questions, limit)
		}
		for i := range answers {
			group[i].answer = &answers[i]
		}
		fail(group[len(answers):], err)
	}
	cache.store(undecided)
}

// trial is one constant to be tried on its type, and the outcome.
type trial struct {
	compile.Constant
	site     throwaway.Site
	cacheKey string // "" if the verdict cannot be cached

	// One of these is set in the end.
	answer  *probe.Answer
	failure error
}

func trialsOf(pkg Package) (trials []*trial) {
	for _, constant := range pkg.Constants {
		constant.Type = withoutNeedlessAlias(constant.Type)
		t := &trial{Constant: constant, site: throwaway.SiteOf(pkg.Package, constant.File)}
		if !pkg.Failed || !t.needsSite() {
			trials = append(trials, t)
		}
	}
	return trials
}

func groupBySite(trials []*trial) (groups [][]*trial) {
	index := map[throwaway.Site]int{}
	for _, t := range trials {
		i, known := index[t.site]
		if !known {
			i = len(groups)
			index[t.site] = i
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], t)
	}
	return groups
}

func fail(trials []*trial, err error) {
	for _, t := range trials {
		t.failure = err
	}
}
