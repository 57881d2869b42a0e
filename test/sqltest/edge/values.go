package edge

import (
	"database/sql"
	"encoding/json"
	"math"
	"math/rand/v2"
	"net/netip"
	"reflect"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5/pgtype"
)

var (
	integers = []int64{0, 0, 1, 1, 2, 2, 3, -1, -2, 7, 100, math.MaxInt16, math.MinInt16, math.MaxInt32, math.MinInt32,
		1 << 53, 1<<53 + 1, -1<<53 - 1, 1 << 62, -1<<62 - 1, -1 << 62, 3037000500, -3037000500, math.MaxInt64, math.MaxInt64 - 1, math.MinInt64, math.MinInt64 + 1}
	floats = []float64{0, math.Copysign(0, -1), 1, 2, -1.5, 0.1, float64(float32(0.1)), 2.5, 1 << 53, 1 << 63, -1 << 63, 1 << 64, 5e-324, 1e300,
		math.MaxFloat64, math.Inf(1), math.Inf(-1), math.NaN()}
	texts = []string{"", "a", "a", "A", "a ", "ab", "aB", "abc", "b", "B", "bab", "é", "É", "e\u0301", "ß", "ẞ", "ss", "k", "K", "\u212a", "ſ", "İ", "ı", "ǅ", "ς", "Σ",
		"%", "_", "a%b", `\`, `a\b`, "*", "?", "[a]", "^", "'", `"`, "{a,b}", "NULL", "null", "$1", "1", "12", "1.0", "true", "a\nb", "a b", "٣", "😀", "\U0010ffff",
		"\ufffd", "\uffff", "\U000f0001", "\U000f0002", `\u0000`, "happy", "sad", "00000000-0000-0000-0000-00000000000a", "00000000-0000-0000-0000-00000000000A"}
	textsWithNUL = []string{"\x00", "a\x00", "a\x00b", "\x00b"}
	notUTF8      = []string{"\xff", "a\xff", "\xc3", "\xa9", "a\xffb"}
	keys         = []string{"a", "a", "b", "b", "A", "", "a.b", `"`, "<é>", "0"}
	uuids        = []uuid.UUID{{}, {15: 10}, {0: 0xff}, uuid.Max}
	addresses    = []string{"0.0.0.0", "10.0.0.1", "10.255.0.1", "11.0.0.0", "::", "::1", "::ffff:10.0.0.1", "fe80::1", "2001:db8::1"}
	networks     = []string{"0.0.0.0/0", "10.0.0.0/8", "10.0.0.1/32", "::/0", "::ffff:0:0/96", "fe80::/10"}
	durations    = []time.Duration{0, 1, -1, 999, time.Microsecond, time.Hour, -time.Hour, 24 * time.Hour, math.MaxInt64, math.MinInt64}

	newYear = time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)
	times   = []time.Time{{}, newYear, newYear, newYear.Add(time.Microsecond), newYear.Add(-time.Microsecond), newYear.Add(time.Second / 2), newYear.Add(time.Hour),
		newYear.Add(-24 * time.Hour), time.Unix(0, 0), time.Unix(-1, 5000), time.Date(0, 1, 1, 0, 0, 0, 0, time.UTC), time.Date(9999, 12, 31, 23, 59, 59, 999999000, time.UTC),
		newYear.Add(math.MaxInt64).Add(193)} // so that newYear less this is rounded to the least duration
	oddTimes = []time.Time{newYear.Add(1), newYear.Add(-1), newYear.Add(500), newYear.Add(1999), newYear.In(time.FixedZone("", -12345)),
		time.Date(-5000, 1, 1, 0, 0, 0, 0, time.UTC), time.Date(300000, 1, 1, 0, 0, 0, 0, time.UTC), time.Date(10000, 1, 1, 0, 0, 0, 0, time.UTC)}
)

// source gives edge values: those that an engine can store, or for a parameter any at all.
type source struct {
	*rand.Rand
	isSQLite, isParam bool
}

func oneOf[T any](s source, choices ...T) T { return choices[s.IntN(len(choices))] }

func (s source) text() string {
	switch n := s.IntN(12); {
	case n == 0 && (s.isSQLite || s.isParam):
		return oneOf(s, textsWithNUL...)
	case n == 1 && s.isParam:
		return oneOf(s, notUTF8...)
	case n == 2:
		return oneOf(s, "a", uuids[1].String())
	case n < 6:
		return oneOf(s, texts[:11]...)
	}
	return oneOf(s, texts...)
}

func (s source) float() float64 {
	if f := oneOf(s, floats...); s.isParam || !s.isSQLite || !math.IsNaN(f) {
		return f
	}
	return 1
}

func (s source) dynamic(depth int) any {
	switch n := s.IntN(9); {
	case n == 8 || n == 0 && depth < 2:
		return oneOf[any](s, 1, "a", false)
	case n < 2 && depth > 0:
		members := map[string]any{}
		for range s.IntN(4) {
			members[oneOf(s, keys...)] = s.dynamic(depth - 1)
		}
		return members
	case n < 4 && depth > 0:
		list := make([]any, s.IntN(4))
		for i := range list {
			list[i] = s.dynamic(depth - 1)
		}
		return list
	case n%3 == 0:
		return s.text()
	}
	return oneOf[any](s, nil, true, false, 0, 1, 1, 2, -1.5, 0.1, json.Number("1.0"), json.Number("1e2"), json.Number("1e-400"), 5e-324, 1<<53+1, uint64(math.MaxUint64), "a", "1")
}

// fill sets what p points to.
func (s source) fill(p any) {
	switch p := p.(type) {
	case *string:
		*p = s.text()
	case *[]byte:
		*p = oneOf(s, nil, []byte(s.text()), []byte(s.text()), []byte(s.text()), []byte(oneOf(s, notUTF8...)), []byte(oneOf(s, textsWithNUL...)))
	case *time.Time:
		if *p = oneOf(s, times...); s.isParam && s.IntN(3) == 0 {
			*p = oneOf(s, oddTimes...)
		}
	case *time.Duration:
		*p = oneOf(s, durations...)
	case *uuid.UUID:
		*p = oneOf(s, uuids...)
	case *[16]byte:
		*p = oneOf(s, uuids...)
	case *netip.Addr:
		if *p = netip.MustParseAddr(oneOf(s, addresses...)); s.isParam && s.IntN(4) == 0 {
			*p = oneOf(s, netip.Addr{}, netip.MustParseAddr("fe80::1%eth0"))
		}
	case *netip.Prefix:
		if *p = netip.MustParsePrefix(oneOf(s, networks...)); s.isParam && s.IntN(4) == 0 {
			*p = oneOf(s, netip.Prefix{}, netip.MustParsePrefix("10.9.9.9/8"))
		}
	case *pgtype.Timestamptz:
		*p = pgtype.Timestamptz{Time: oneOf(s, times...), InfinityModifier: oneOf[pgtype.InfinityModifier](s, 0, 0, 0, 1, -1), Valid: s.IntN(4) > 0}
	case *sql.NullString, *sql.NullInt32, *sql.NullBool, *uuid.NullUUID, *pgtype.UUID:
		if wrapper := reflect.ValueOf(p).Elem(); s.IntN(4) > 0 {
			s.fill(wrapper.Field(0).Addr().Interface())
			wrapper.Field(1).SetBool(true)
		}
	case *any:
		*p = s.dynamic(2)
	default:
		s.fillByKind(reflect.ValueOf(p).Elem())
	}
}

func (s source) fillByKind(v reflect.Value) {
	made := func(t reflect.Type) reflect.Value {
		p := reflect.New(t)
		s.fill(p.Interface())
		return p.Elem()
	}
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		v.SetBool(s.IntN(2) == 0)
	case v.CanInt():
		v.SetInt(oneOf(s, integers...))
	case v.CanUint():
		if v.SetUint(uint64(oneOf(s, integers...))); s.isSQLite && !s.isParam {
			v.SetUint(v.Uint() & math.MaxInt64)
		}
	case v.CanFloat():
		v.SetFloat(s.float())
	case kind == reflect.Struct:
		for _, field := range v.Fields() {
			s.fill(field.Addr().Interface())
		}
	case s.IntN(5) == 0: // nil
	case kind == reflect.Pointer:
		v.Set(made(v.Type().Elem()).Addr())
	case kind == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 0, 0))
		for range s.IntN(5) {
			v.Set(reflect.Append(v, made(v.Type().Elem())))
		}
	case kind == reflect.Map:
		v.Set(reflect.MakeMap(v.Type()))
		for range s.IntN(7) {
			v.SetMapIndex(reflect.ValueOf(oneOf(s, "a", "b", oneOf(s, keys...), s.text())), made(v.Type().Elem()))
		}
	}
}
