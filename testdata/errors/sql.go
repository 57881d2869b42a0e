package errors

import (
	"encoding/json"
	"net"
	"net/netip"
	"strings"
	"time"
)

type (
	Secret  string
	sqlBase struct{ ID, Shared int }
	sqlMore struct{ Extra int }
	Commas []int64
	Team    struct{ Name string }
)

func (*Secret) Scan(any) error { return nil }
func (*Commas) Scan(any) error { return nil }

type Stored struct {
	sqlBase
	*sqlMore

	ID       int
	Title    string
	Other    string `db:"title"`
	Loose    int    `db:"-"`
	Padded   string `gorm:"type:char(8)"`
	Kind     string `gorm:"type:kind"`
	Packed   int    `gorm:"serializer:gob"`
	Broken   int    `db:"a\x00"`
	Secret   Secret
	Vouched  Secret `postgres:"text"`
	Team     *Team
	Teams    []Team
	IDs Commas
	JSONIDs Commas `sqlite:"json"`
	Wait time.Duration `gorm:"type:interval"`
	Body string `gorm:"type:jsonb"`
	Typo string `sqlite:"txet"`
	private int
	Flag bool
	Count    int64
	Size     uint64
	Score    float64
	Ratio    *float64
	Created  time.Time
	Started  time.Time `sqlite:"unix"`
	Finished time.Time `sqlite:"unix"`
	Raw      json.RawMessage
	Bytes    []byte
	IP       net.IP
	Addr     netip.Addr
	Tags     []string
	Meta     map[string]any
	ByName   map[string]Team
}

var _ = strings.ToLower

// What holds of both engines is reported once.
//
//exprgen:rule SQLCall(s *Stored) postgres sqlite: /* ERROR sql "cannot call ToLower" */ strings.ToLower(title) == "a" or /* ERROR sql "cannot call IsZero" */ created.IsZero()
//exprgen:rule SQLJoin(s *Stored) postgres: /* ERROR sql "not stored in this table" */ team.name == "a" or exists(t in /* ERROR sql "Teams is not stored" */ teams: t.name == "a")
//exprgen:rule SQLNoColumn(s *Stored) postgres: /* ERROR sql "Team is not stored" */ team is null or /* ERROR sql "not exported" */ private > 1
//exprgen:rule SQLCommas(s *Stored) sqlite: 5 in JSONIDs or 5 in /* ERROR sql "method Scan of Commas" */ IDs
//exprgen:rule SQLStated(s *Stored) postgres: /* ERROR sql "wait as interval" */ wait > 1s or /* ERROR sql "body as jsonb" */ body == "{}"
//exprgen:rule SQLTypo(s *Stored) sqlite: /* ERROR sql "typo as txet" */ typo == "a"
//exprgen:rule SQLOn(v any): v == true or v is null
//exprgen:rule SQLAny(s *Stored) postgres sqlite: /* ERROR sql "makes an any of another column" */ SQLOn(flag) or /* ERROR sql "makes an any of another column" */ SQLOn(tags)
//exprgen:rule SQLHidden(s *Stored) postgres: shared > 1 and /* ERROR sql "hidden by another field" */ s.sqlBase.ID > 1
//exprgen:rule SQLPointer(s *Stored) postgres: /* ERROR sql "libraries differ" */ extra > 1
//exprgen:rule SQLTwice(s *Stored) postgres: title == /* ERROR sql "Title and Other are both the column title" */ other
//exprgen:rule SQLTags(s *Stored) postgres: /* ERROR sql "not read from a column" */ loose > 1 or /* ERROR sql "serializer" */ packed > 1 or /* ERROR sql "has a NUL" */ broken > 1
//exprgen:rule SQLTypes(s *Stored) postgres: /* ERROR sql "spaces that pad" */ padded == "a" or /* ERROR sql "as the type kind" */ kind == "a"
//exprgen:rule SQLScanner(s *Stored) postgres: vouched == "a" or /* ERROR sql "method Scan of Secret" */ secret == "a"
//exprgen:rule SQLBytes(s *Stored) postgres: /* ERROR sql "may not hold the bytes" */ raw == "{}" or /* ERROR sql "may not be UTF-8" */ s.Bytes ilike "a%"
//exprgen:rule SQLAddress(s *Stored) sqlite: /* ERROR sql "SQLite has no type for addresses" */ addr in ["10.0.0.0/8"]
//exprgen:rule SQLIP(s *Stored) postgres: /* ERROR sql "a net.IP does not" */ ip in ["10.0.0.0/8"]
//exprgen:rule SQLRegexp(s *Stored) postgres sqlite: /* ERROR sql "SQLite has no regular expressions" */ title matches "a+"
//exprgen:rule SQLRepeat(s *Stored) postgres: /* ERROR sql "at most 255 times" */ title matches "^a{256}"
//exprgen:rule SQLFold(s *Stored) postgres: /* ERROR sql "other cases than Go" */ title icontains s.Vouched
//exprgen:rule SQLTime(s *Stored) postgres sqlite: /* ERROR sql "SQLite has no type for times" */ created > "2025-01-01"
//exprgen:rule SQLElapsed(s *Stored) postgres sqlite: /* ERROR sql "SQLite cannot subtract" */ finished - started > 1h
//exprgen:rule SQLOverflow(s *Stored) postgres: /* ERROR sql "may overflow" */ s.Count * s.Count + s.Count > 1
//exprgen:rule SQLBits(s *Stored) postgres: /* ERROR sql "no bit operators" */ size >> 1 > 1
//exprgen:rule SQLFloat(s *Stored) postgres sqlite: /* ERROR sql "PostgreSQL fails the whole query" */ score * 2 > 1
//exprgen:rule SQLNaN(s *Stored) sqlite: /* ERROR sql "cannot tell a null from a NaN" */ score / ratio is null
//exprgen:rule SQLMixed(s *Stored) postgres: /* ERROR sql "rounds a large integer" */ s.Count > score
//exprgen:rule SQLDynamic(s *Stored) postgres: /* ERROR sql "two dynamic values" */ meta.a == meta.b or /* ERROR sql "is a float64" */ meta.a + 1 > 2
//exprgen:rule SQLKey(s *Stored) postgres: /* ERROR sql "cannot come from the database" */ meta[title] == 1 or /* ERROR sql "field of a struct in JSON" */ byName.a.name == "a"
//exprgen:rule SQLLists(s *Stored, want []string) postgres: /* ERROR sql "two lists" */ tags == want or /* ERROR sql "only what is in a column" */ count(w in want: w == title) > 1
//exprgen:rule SQLExtreme(s *Stored) postgres: /* ERROR sql "max only for integers" */ max(t in tags: t) == "a"

// The problem of a rule that is called stands at the call.
//
//exprgen:rule SQLPlain(s *Stored): title matches "a+"
//exprgen:rule SQLCaller(s *Stored) sqlite: ID > 0 and /* ERROR sql "no regular expressions" */ SQLPlain(s)

//exprgen:rule SQLFaulty(s *Stored): /* ERROR unknown-name "nope" */ nope > 1
//exprgen:rule SQLCallsFaulty(s *Stored) sqlite: SQLFaulty(s)

//exprgen:rule SQLChoice(s *Stored, on bool, n int32): (score > 1 ? 1 : 2) + (score > 2 ? 1 : 2) + (score > 3 ? 1 : 2) + (score > 4 ? 1 : 2) + (score > 5 ? 1 : n) > ID xor on
//exprgen:rule SQLLarge(s *Stored) postgres: /* ERROR limit "more than 5000 tests" */ SQLChoice(s, SQLChoice(s, SQLChoice(s, SQLChoice(s, score > 0, 1), 2), 3), 4)

//exprgen:rule /* ERROR directive "needs a struct as the first parameter" */ SQLOfMap(m map[string]int) postgres: a > 1

//exprgen:rule /* ERROR duplicate "SQLTakenSQLite is already declared" */ SQLTaken(s *Stored) sqlite: ID > 1
func SQLTakenSQLite() {}
