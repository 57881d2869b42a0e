package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/exprgen/exprgen/bench/internal/detect"
)

const (
	ahoCorasick  side = "Aho-Corasick library"
	firstRelease side = "first release"
	ruleText     side = "rule text"
)

var detectWorkloads = []workload{{
	name:      "detect/1000",
	about:     "all matches of 1,000 detections with 14,000 case-blind text tests, against ifs on lowered fields and coregx/ahocorasick",
	floors:    map[side]float64{handWritten: 30, ahoCorasick: 1},
	external:  true,
	maxRounds: 5,
	setup:     detectors,
}, {
	name:      "detect/10000",
	about:     "10,000 such detections against 1,000, for an event",
	floors:    map[side]float64{smallerSet: 1 / 3.0},
	external:  true,
	maxRounds: 5,
	setup:     atBothSizes(newDetectSet, scratchSet.matcher),
}, {
	name:      "detect/1000-build",
	about:     "generating and compiling the 1,000 detections, against the first release, which has an automaton for each test",
	floors:    map[side]float64{firstRelease: 4},
	external:  true,
	maxRounds: 1,
	setup:     detectBuilders,
}, {
	name:      "detect/1000-size",
	about:     "the bytes of the 1,000 detections' text, over those of their output",
	floors:    map[side]float64{ruleText: 1 / 6.0},
	external:  true,
	maxRounds: 1,
	inBytes:   true,
	setup:     detectSizes,
}}

const detectPackage = `package scratch

import "github.com/exprgen/exprgen/bench/internal/detect"

//exprgen:file "set.expr"

type Event = detect.Event
`

const detectProgram = `package main

import (
	"github.com/exprgen/exprgen/bench/internal/detect"
	"github.com/exprgen/exprgen/bench/scratch"
)

func main() { detect.PrintTime(%d, scratch.DetectAll, false) }
`

const detectRivalsProgram = `package main

import (
	"log"
	"os"
	"strings"

	"github.com/exprgen/exprgen/bench/internal/detect"
)

type Event = detect.Event

func main() {
	library, err := detect.NewLibrary(detect.Rules(detect.SmallSet))
	if err != nil {
		log.Fatal(err)
	}
	rivals := map[string]func([]int, *Event) []int{"ifs": ByHand, "library": library.All}
	detect.PrintTime(detect.SmallSet, rivals[os.Args[1]], true)
}

`

func newDetectSet(dir string, rules int) (scratchSet, error) {
	return newScratchSet(dir, detectPackage, detect.RuleFile(detect.Rules(rules)), fmt.Sprintf(detectProgram, rules))
}

func detectors(dir string) ([]contender, error) {
	set, err := newDetectSet(dir, detect.SmallSet)
	if err != nil {
		return nil, err
	}
	ours, err := set.matcher()
	if err != nil {
		return nil, err
	}
	if err := os.Mkdir(filepath.Join(dir, "rivals"), 0o755); err != nil {
		return nil, err
	}
	if err := writeFiles(dir, map[string]string{"rivals/main.go": detectRivalsProgram + detect.Ifs(detect.Rules(detect.SmallSet))}); err != nil {
		return nil, err
	}
	rivals := filepath.Join(dir, "rivals.exe")
	_, err = command(dir, "go", "build", "-o", rivals, "./rivals")
	return []contender{
		ours.as(generated), timedProgram(dir, rivals, "ifs").as(handWritten), timedProgram(dir, rivals, "library").as(ahoCorasick),
	}, err
}

// firstReleaseCommit is the last without an index of text.
const firstReleaseCommit = "3bb40c8"

func hasCommit(name string) bool {
	_, err := command(".", "git", "cat-file", "-e", name)
	return err == nil
}

func detectBuilders(dir string) ([]contender, error) {
	set, err := newDetectSet(filepath.Join(dir, "set"), detect.SmallSet)
	if err != nil {
		return nil, err
	}
	ours, err := set.builder()
	if err != nil {
		return nil, err
	}
	if !hasCommit(firstReleaseCommit) {
		fmt.Println("this checkout lacks the history to build the first release")
		return []contender{ours.as(generated)}, nil
	}
	source, old := filepath.Join(dir, "source"), set
	old.exprgen = filepath.Join(dir, "exprgen.exe")
	for _, step := range [][]string{
		{"git", "clone", "--quiet", "--no-checkout", "..", source},
		{"git", "-C", source, "checkout", "--quiet", firstReleaseCommit},
		{"go", "build", "-C", source, "-o", old.exprgen, "./cmd/exprgen"},
	} {
		if _, err := command(".", step[0], step[1:]...); err != nil {
			return nil, err
		}
	}
	theirs, err := old.builder()
	return []contender{ours.as(generated), theirs.as(firstRelease)}, err
}

func detectSizes(dir string) ([]contender, error) {
	set, err := newDetectSet(dir, detect.SmallSet)
	if err != nil {
		return nil, err
	}
	size := func(file string) contender {
		return contender{gauge: func() (bytes, _ float64, err error) {
			content, err := os.ReadFile(filepath.Join(dir, file))
			return float64(len(content)), 0, err
		}}
	}
	_, err = command(dir, set.exprgen)
	return []contender{size("set_exprgen.go").as(generated), size("set.expr").as(ruleText)}, err
}
