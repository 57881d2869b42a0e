package sqltest

import (
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/runtime/where"
	"github.com/exprgen/exprgen/test/sqltest/engine"
)

// The planner is left to choose freely: no setting keeps it from scanning the table.
func TestIndexesAreUsed(t *testing.T) {
	engine.Each(t, func(t *testing.T, db engine.DB) {
		newDocs(db, 5000)
		for column := range strings.FieldsSeq("owner team_id title score digest key state created") {
			db.MustExec("CREATE INDEX by_" + column + " ON docs (" + column + ")")
		}
		db.MustExec(engine.Pick(db, `UPDATE docs SET tags = ARRAY[slug], readers = ARRAY[id]; CREATE INDEX by_slug ON docs (slug COLLATE "C");
			CREATE INDEX by_tags ON docs USING gin (tags); CREATE INDEX by_readers ON docs USING gin (readers)`, "CREATE INDEX by_slug ON docs (slug)"))
		db.MustExec("ANALYZE")

		uses := func(column string, postgres, sqlite where.Clause) {
			t.Helper()
			assert.Regexp(t, engine.Pick(db, `Index (Only )?Scan (using|on) by_`+column, `SEARCH docs USING (COVERING )?INDEX by_`+column), planOf(t, db, engine.Pick(db, postgres, sqlite)))
		}
		uses("owner", OwnerIsPostgres(7), OwnerIsSQLite(7))
		uses("owner", OwnerBetweenPostgres(1.5, 4.5), OwnerBetweenSQLite(1.5, 4.5))
		uses("owner", OwnerAmongPostgres(), OwnerAmongSQLite())
		uses("team_id", TeamIsPostgres(new(int64(7))), TeamIsSQLite(new(int64(7))))
		uses("team_id", TeamInPostgres([]int64{1, 2}), TeamInSQLite([]int64{1, 2}))
		uses("team_id", TeamOrDefaultPostgres(0), TeamOrDefaultSQLite(0))
		uses("title", TitleIsPostgres("t7"), TitleIsSQLite("t7"))
		uses("title", TitleInPostgres([]string{"t1", "T2"}), TitleInSQLite([]string{"t1", "T2"}))
		uses("title", TitleAmongPostgres(), TitleAmongSQLite())
		uses("slug", SlugBetweenPostgres("s100", "s101"), SlugBetweenSQLite("s100", "s101"))
		uses("slug", SlugStartsPostgres("s100"), SlugStartsSQLite("s100"))
		uses("score", ScoreAbovePostgres(7), ScoreAboveSQLite(7))
		uses("digest", DigestIsPostgres([]byte{1}), DigestIsSQLite([]byte{1}))
		uses("key", KeyInPostgres([]uuid.UUID{{1}}), KeyInSQLite([]uuid.UUID{{1}}))
		uses("key", KeyAfterPostgres(uuid.UUID{0xfe}), KeyAfterSQLite(uuid.UUID{0xfe}))
		uses("created", RecentPostgres(start.Add(time.Hour), time.Hour), RecentSQLite(start.Add(time.Hour), time.Hour))
		if !db.IsSQLite { // which cannot tell that these are rare
			uses("owner", OwnerSolvedPostgres(), where.Clause{})
			uses("tags", TaggedPostgres("s1"), where.Clause{})
			uses("readers", ReadByPostgres(1), where.Clause{})
		}

		// Two labels are too few for a planner to prefer the index.
		if !db.IsSQLite {
			db.MustExec("SET enable_seqscan = off")
			assert.Contains(t, planOf(t, db, StateIsPostgres("rare")), "Index Cond: (state = ANY")
		}
	})
}

func planOf(t *testing.T, db engine.DB, clause where.Clause) string {
	text, args := clause.SQL()
	rows, err := db.QueryContext(t.Context(), engine.Pick(db, "EXPLAIN", "EXPLAIN QUERY PLAN")+" SELECT * FROM docs WHERE "+text, args...)
	require.NoError(t, err)
	defer rows.Close()
	plan := text
	for rows.Next() {
		var line string
		require.NoError(t, rows.Scan(engine.Pick(db, []any{&line}, []any{new(int), new(int), new(int), &line})...))
		plan += "\n" + line
	}
	require.NoError(t, rows.Err())
	return plan
}
