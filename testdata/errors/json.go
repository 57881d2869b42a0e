package errors

import (
	"fmt"
)

type (
	docLeft  struct{ Tie int }
	docRight struct {
		Rival int `json:"Tie"`
	}
	docBehind struct{ Behind int }
	docTagged struct{ N int }
)

type Doc struct {
	docLeft
	docRight
	*docBehind
	*docTagged `json:"tagged"`

	Level   string `json:"level"`
	Loud    string `json:"LEVEL"`
	Skipped int    `json:"-"`
	private int
	Check   func() bool
	Label   fmt.Stringer
	ByFloat map[float64]int
	Size    int
	Extra   any
}

func (d *Doc) Big() bool { return d.Size > 1 }

func takesDoc(*Doc) bool { return true }

//exprgen:rule DocWhole(d *Doc) json: size > 0 and /* ERROR type "uses d as a whole" */ takesDoc(d)

//exprgen:rule DocMethod(d *Doc) json: size > 0 and /* ERROR type "uses d as a whole" */ d.Big()

//exprgen:rule DocSkipped(d *Doc) json: /* ERROR type "its tag is json" */ Skipped > 1

//exprgen:rule DocPrivate(d *Doc) json: /* ERROR type "it is not exported" */ private > 1

//exprgen:rule DocTie(d *Doc) json: /* ERROR type "another field has the same key" */ d.docLeft.Tie > 1

//exprgen:rule DocBehind(d *Doc) json: /* ERROR type "unexported pointer docBehind" */ Behind > 1

//exprgen:rule DocTagged(d *Doc) json: /* ERROR type "unexported pointer docTagged" */ d.docTagged.N > 1

//exprgen:rule DocFunc(d *Doc) json: /* ERROR type "cannot fill a value of type func() bool" */ Check != null

//exprgen:rule DocInterface(d *Doc) json: /* ERROR type "cannot fill a value of type fmt.Stringer" */ Label != null

//exprgen:rule DocKeys(d *Doc) json: len(/* ERROR type "cannot fill a value of type map[float64]int" */ ByFloat) > 1

//exprgen:rule DocCase(d *Doc) json: /* WARNING hidden-name "also reads the key \"LEVEL\"" */ level == "error"

//exprgen:rule DocFloat(d *Doc) json: /* WARNING always-false "puts no float64 in an any" */ Extra.(float64) > 1 or Extra.(string) == "a"

// The problem of a rule that is called stands at the call.
//
//exprgen:rule DocPlain(d *Doc): private > 1
//exprgen:rule DocCaller(d *Doc) json: size > 0 and /* ERROR type "it is not exported" */ DocPlain(d)

//exprgen:rule DocBroken(d *Doc): /* ERROR unknown-name "nope" */ nope > 1
//exprgen:rule DocCallsBroken(d *Doc) json: DocBroken(d)

//exprgen:rule /* ERROR directive "json needs a first parameter" */ DocNone() json: threshold > 1

//exprgen:rule /* ERROR duplicate "DocTakenJSON is already declared" */ DocTaken(d *Doc) json: size > 1
func DocTakenJSON() {}
