package sqltest

import (
	"database/sql"
	"fmt"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/runtime/where"
	"github.com/exprgen/exprgen/test/sqltest/engine"
)

var start = time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)

// newDocs fills the table docs, and returns its rows. The collation of title ignores case.
func newDocs(db engine.DB, count int) []Doc {
	db.MustExec(engine.Pick(db, `CREATE TYPE state AS ENUM ('open', 'rare');
		CREATE TABLE docs (id bigint PRIMARY KEY, owner integer NOT NULL, team_id bigint, title text COLLATE nocase NOT NULL, slug text COLLATE "en-x-icu",
			score double precision NOT NULL, digest bytea, key uuid NOT NULL, state state NOT NULL, created timestamptz NOT NULL, tags text[], readers bigint[])`,
		`CREATE TABLE docs (id integer PRIMARY KEY, owner integer NOT NULL, team_id integer, title text COLLATE NOCASE NOT NULL, slug text,
			score real NOT NULL, digest blob, key text NOT NULL, state text NOT NULL, created datetime NOT NULL, tags text, readers text)`))
	docs := make([]Doc, count)
	db.MustExec("BEGIN")
	for i := range docs {
		d := Doc{ID: int64(i), Owner: int32(i % 500), Title: fmt.Sprint("tT"[i%2:][:1], i/2), Slug: sql.NullString{String: fmt.Sprint("s", i), Valid: true}, Score: float64(i) / 2,
			Digest: []byte{byte(i), byte(i >> 8), 0xff}, Key: uuid.UUID{byte(i), byte(i >> 8)}, State: "open", Created: start.Add(time.Duration(i) * time.Hour)}
		if i%500 > 0 {
			d.Team = new(int64(i % 700))
		} else {
			d.State = "rare"
		}
		db.MustExec("INSERT INTO docs VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, NULL, NULL)",
			d.ID, d.Owner, d.Team, d.Title, d.Slug, d.Score, d.Digest, d.Key, d.State, d.Created)
		docs[i] = d
	}
	db.MustExec("COMMIT")
	return docs
}

func idsOf(docs []Doc, holds func(*Doc) bool) []int64 {
	ids := []int64{}
	for _, d := range docs {
		if holds(&d) {
			ids = append(ids, d.ID)
		}
	}
	return ids
}

func assertSelects(t *testing.T, db engine.DB, docs []Doc, clause where.Clause, holds func(*Doc) bool) {
	t.Helper()
	text, args := clause.SQL()
	want := idsOf(docs, holds)
	got, err := engine.Column[int64](db, "SELECT id FROM docs WHERE "+text+" ORDER BY id", args...)
	require.NoError(t, err)
	assert.Equal(t, want, got)
	assert.NotEmpty(t, want)
	others, err := engine.Column[int64](db, "SELECT id FROM docs WHERE NOT "+text+" ORDER BY id", args...)
	require.NoError(t, err)
	assert.Equal(t, idsOf(docs, func(d *Doc) bool { return !holds(d) }), others)
	assert.NotEmpty(t, others)
}

func TestLongLists(t *testing.T) {
	const length = 70_000 // past either engine's limit on placeholders
	teams, titles := make([]int64, length), make([]string, length)
	for i := range length {
		teams[i], titles[i] = int64(3*i), fmt.Sprint("t", 3*i)
	}
	engine.Each(t, func(t *testing.T, db engine.DB) {
		docs := newDocs(db, 200)
		assertSelects(t, db, docs, engine.Pick(db, TeamInPostgres, TeamInSQLite)(teams), func(d *Doc) bool { return TeamIn(d, teams) })
		assertSelects(t, db, docs, engine.Pick(db, NotInTeamsPostgres, NotInTeamsSQLite)(teams), func(d *Doc) bool { return NotInTeams(d, teams) })
		assertSelects(t, db, docs, engine.Pick(db, TitleInPostgres, TitleInSQLite)(titles), func(d *Doc) bool { return TitleIn(d, titles) })
		prefixes := titles[1:2000] // an or of each, which is past SQLite's limit on depth
		assertSelects(t, db, docs, engine.Pick(db, StartsWithAnyPostgres, StartsWithAnySQLite)(prefixes), func(d *Doc) bool { return StartsWithAny(d, prefixes) })
	})
}
