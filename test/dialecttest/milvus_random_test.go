package dialecttest

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/exprgen/exprgen/test/dialecttest/rows"
)

// truth is ordered so that Kleene's and is min, or is max, and not is the negative.
type truth int

const (
	no truth = iota - 1
	unknown
	yes
)

// filter is a Milvus text and its plain meaning.
type filter struct {
	text string
	eval func(*rows.Track) truth
}

// column returns a value as JSON would hold it: nil, a float64, a string or a bool.
func column(t *rows.Track, name string) any {
	values := map[string]any{
		"plays": t.Plays, "rank": t.Rank, "title": t.Title, "album": t.Album,
		`info["bpm"]`: t.Info["bpm"], `info["key"]`: t.Info["key"], "label": t.Others["label"],
	}
	if len(t.Beats) > 1 {
		values["beats[1]"] = t.Beats[1]
	}
	switch v := reflect.Indirect(reflect.ValueOf(values[name])); {
	case !v.IsValid():
		return nil
	case v.CanInt():
		return float64(v.Int())
	default:
		return v.Interface()
	}
}

func relate[T cmp.Ordered](value any, op string, b T) truth {
	a, ok := value.(T)
	switch {
	case !ok:
		return unknown
	case map[string]bool{"==": a == b, "!=": a != b, "<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b}[op]:
		return yes
	}
	return no
}

func milvusTest[T cmp.Ordered](r *rand.Rand, name string, constants ...T) filter {
	op, a, b := pick(r, "==", "!=", "<", "<=", ">", ">="), pick(r, constants...), pick(r, constants...)
	comparison := filter{fmt.Sprintf("%s %s %#v", name, op, a), func(t *rows.Track) truth { return relate(column(t, name), op, a) }}
	return pick(r, comparison, comparison,
		filter{fmt.Sprintf("%s in [%#v, %#v]", name, a, b), func(t *rows.Track) truth {
			return max(relate(column(t, name), "==", a), relate(column(t, name), "==", b))
		}},
		filter{fmt.Sprintf("%#v <= %s < %#v", a, name, b), func(t *rows.Track) truth {
			return min(relate(column(t, name), ">=", a), relate(column(t, name), "<", b))
		}})
}

func milvusFilter(r *rand.Rand, depth int) filter {
	if depth == 0 {
		return pick(r,
			milvusTest(r, pick(r, "plays", "rank", "beats[1]", `info["bpm"]`, `info["key"]`, "label"), -2, 0, 3, 3.5, 4, 12, 120),
			milvusTest(r, pick(r, "title", "album", `info["bpm"]`, `info["key"]`, "label"), "", "C", "indie"))
	}
	a, b := milvusFilter(r, depth-1), milvusFilter(r, r.IntN(depth))
	return pick(r,
		filter{"not (" + a.text + ")", func(t *rows.Track) truth { return -a.eval(t) }},
		filter{"(" + a.text + " and " + b.text + ")", func(t *rows.Track) truth { return min(a.eval(t), b.eval(t)) }},
		filter{"(" + a.text + " or " + b.text + ")", func(t *rows.Track) truth { return max(a.eval(t), b.eval(t)) }})
}

func TestMilvusAgreesWithKleeneLogic(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(3, 4))
	tracks := subject{row: track.row, rows: "rows.Tracks"}
	var probes []probe
	for range randomRules() {
		f, holds, fails := milvusFilter(r, r.IntN(4)), "", ""
		for _, row := range rows.Tracks {
			holds += letter(f.eval(row) == yes)
			fails += letter(f.eval(row) == no)
		}
		probes = append(probes, probe{tracks, f.text, holds}, probe{tracks, "not (" + f.text + ")", fails})
	}
	run(t, "milvus", probes)
}
