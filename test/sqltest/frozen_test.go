package sqltest

import (
	"encoding/json"
	"math"
	"net/netip"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/runtime/where"
	frozen "github.com/exprgen/exprgen/test/releasetest/testdata/frozen/v3"
	"github.com/exprgen/exprgen/test/sqltest/engine"
)

const frozenPostgresTable = `CREATE TABLE frozen (
	id bigint DEFAULT 1, team bigint, score float8 DEFAULT 9, title text DEFAULT 'm', blob bytea DEFAULT 'z', active boolean DEFAULT true,
	tags text[], sizes int[], labels jsonb, key uuid DEFAULT '00000000-0000-0000-0000-000000000000',
	owner uuid DEFAULT '00000000-0000-0000-0000-000000000000', addr inet DEFAULT '1.1.1.1', network cidr DEFAULT '2.0.0.0/8',
	created timestamptz DEFAULT '2020-01-01Z', day timestamp DEFAULT '2010-01-01', milli timestamptz DEFAULT '2020-01-01Z',
	micro timestamptz DEFAULT '2030-01-01Z', nano timestamptz DEFAULT '2020-01-01Z')`

const frozenSQLiteTable = `CREATE TABLE frozen (
	id INTEGER DEFAULT 1, team INTEGER, score REAL DEFAULT 9, title TEXT DEFAULT 'm', blob BLOB DEFAULT x'7a', active INTEGER DEFAULT 1,
	tags TEXT, sizes TEXT, labels TEXT, key TEXT DEFAULT '', created TEXT DEFAULT '2020-01-01 00:00:00',
	day INTEGER DEFAULT 0, milli INTEGER DEFAULT 0, micro INTEGER DEFAULT 9000000000000000, nano INTEGER DEFAULT 0)`

// Each clause must pass over a row of defaults, and select that row with any one of the changes.
// If this fails, mend runtime/where and not the sample: users have committed code like it.
func TestFrozenClausesStillSelect(t *testing.T) {
	now := time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)
	engine.Each(t, func(t *testing.T, db engine.DB) {
		db.MustExec(engine.Pick(db, frozenPostgresTable, frozenSQLiteTable))
		type changes map[string]any
		selects := func(clause where.Clause, values changes) {
			t.Helper()
			text, args := clause.SQL()
			count := func() int {
				rows, err := engine.Column[int](db, "SELECT 1 FROM frozen WHERE "+text, args...)
				require.NoError(t, err, text)
				return len(rows)
			}
			db.MustExec("DELETE FROM frozen; INSERT INTO frozen DEFAULT VALUES")
			assert.Zero(t, count(), text)
			for column, value := range values {
				db.MustExec("DELETE FROM frozen")
				db.MustExec("INSERT INTO frozen ("+column+") VALUES ($1)", value)
				assert.Equal(t, 1, count(), "%s = %v: %s", column, value, text)
			}
		}
		stored := func(postgres, sqlite any) any { return engine.Pick(db, postgres, sqlite) }
		list := func(elements any) any {
			text, err := json.Marshal(elements)
			require.NoError(t, err)
			return stored(elements, string(text))
		}
		created, later, earlier := stored(now, "2026-01-01 00:00:00"), now.Add(time.Second), now.Add(-time.Second)

		selects(engine.Pick(db, frozen.NumbersPostgres, frozen.NumbersSQLite)(1, 8.5, false), changes{"id": 2, "score": 8.5})
		selects(engine.Pick(db, frozen.ListsPostgres, frozen.ListsSQLite)([]int64{2, 3}, []float64{0.5}, []string{"M"}, []time.Time{now}),
			changes{"id": 3, "score": 0.5, "title": "M", "created": created})
		texts := engine.Pick(db, frozen.TextsPostgres, frozen.TextsSQLite)("ab", []string{"p", "q"})
		for _, title := range []string{"ab", "-ab-", "-AB", "a-b-", "q-"} {
			selects(texts, changes{"title": title, "blob": []byte("b"), "key": "00000000-0000-0000-0000-0000000000ab"})
		}
		selects(engine.Pick(db, frozen.PartsPostgres, frozen.PartsSQLite)("ab", 7),
			changes{"tags": list([]string{"ab"}), "sizes": list([]int32{6, 7}), "labels": `{"ab": "aa"}`, "title": "b"})
		selects(engine.Pick(db, frozen.TimesPostgres, frozen.TimesSQLite)(now, time.Hour), changes{
			"created": created, "day": stored(later, later.Unix()), "milli": stored(now, now.UnixMilli()),
			"micro": stored(earlier, earlier.UnixMicro()), "nano": stored(now, now.UnixNano()),
		})
		if db.IsSQLite {
			return
		}
		selects(frozen.AddressesPostgres(netip.MustParseAddr("3.0.0.1"), netip.MustParsePrefix("4.0.0.0/8")), changes{"addr": "4.1.2.3", "network": "3.0.0.0/8"})
		const key = "01000000-0000-0000-0000-000000000000"
		selects(frozen.OthersPostgres(key, time.Hour, math.MaxInt64, frozen.UUID{1}), changes{"key": key, "owner": key, "day": now, "id": math.MaxInt64})
		selects(frozen.UnsignedPostgres(math.MaxInt64-1, "b"), changes{"id": math.MaxInt64, "title": "b"})
	})
}
