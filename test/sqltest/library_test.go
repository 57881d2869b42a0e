package sqltest

import (
	"database/sql"
	"testing"
	"time"

	"github.com/Masterminds/squirrel"
	"github.com/jackc/pgx/v5"
	"github.com/jmoiron/sqlx"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gorm.io/driver/postgres"
	"gorm.io/driver/sqlite"
	"gorm.io/gorm"

	"github.com/exprgen/exprgen/runtime/where"
	"github.com/exprgen/exprgen/test/sqltest/engine"
)

// query selects, in order, the ids from least on of the rows of "docs AS d" that pass a clause.
type query func(clause where.Clause, least int64) ([]int64, error)

func numbered(clause where.Clause, least int64) (string, []any) {
	text, args := clause.SQL(least)
	return "SELECT id FROM docs AS d WHERE id >= $1 AND " + text + " ORDER BY id", args
}

func openGORM(t *testing.T, db engine.DB) *gorm.DB {
	orm, err := gorm.Open(engine.Pick(db, postgres.New(postgres.Config{Conn: db.DB}), sqlite.New(sqlite.Config{Conn: db.DB})))
	require.NoError(t, err)
	return orm
}

func libraries(t *testing.T, db engine.DB) map[string]query {
	extended, orm := sqlx.NewDb(db.DB, engine.Pick(db, "pgx", "sqlite3")), openGORM(t, db)
	plain := func(db engine.DB) query {
		return func(clause where.Clause, least int64) ([]int64, error) {
			text, args := numbered(clause, least)
			return engine.Column[int64](db, text, args...)
		}
	}
	queries := map[string]query{
		"database/sql": plain(db),
		"sqlx": func(clause where.Clause, least int64) (ids []int64, err error) {
			text, args, err := clause.ToSql()
			require.NoError(t, err)
			text, args, err = sqlx.In("SELECT id FROM docs AS d WHERE "+text+" AND id NOT IN (?) AND id >= ? ORDER BY id", append(args, []int{-1, -2}, least)...)
			require.NoError(t, err)
			return ids, extended.Select(&ids, extended.Rebind(text), args...)
		},
		"squirrel": func(clause where.Clause, least int64) ([]int64, error) {
			text, args, err := squirrel.Select("id").From("docs AS d").Where(squirrel.GtOrEq{"id": least}).Where(clause).OrderBy("id").
				PlaceholderFormat(engine.Pick[squirrel.PlaceholderFormat](db, squirrel.Dollar, squirrel.Question)).ToSql()
			require.NoError(t, err)
			return engine.Column[int64](db, text, args...)
		},
		"GORM": func(clause where.Clause, least int64) (ids []int64, err error) {
			text, args, err := clause.ToSql()
			require.NoError(t, err)
			err = orm.Table("docs AS d").Where("id >= ?", least).Where(text, args...).Order("id").Pluck("id", &ids).Error
			return ids, err
		},
	}
	if db.IsSQLite {
		return queries
	}
	other, err := sql.Open("postgres", db.Source)
	require.NoError(t, err)
	conn, err := pgx.Connect(t.Context(), db.Source)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, other.Close()) })
	db.DB = other
	queries["lib/pq"] = plain(db)
	for _, mode := range []pgx.QueryExecMode{pgx.QueryExecModeCacheStatement, pgx.QueryExecModeExec, pgx.QueryExecModeSimpleProtocol} {
		queries["pgx, "+mode.String()] = func(clause where.Clause, least int64) ([]int64, error) {
			text, args := numbered(clause, least)
			rows, _ := conn.Query(t.Context(), text, append([]any{mode}, args...)...) // CollectRows has its error
			return pgx.CollectRows(rows, pgx.RowTo[int64])
		}
	}
	return queries
}

func TestLibraries(t *testing.T) {
	filters := []Filter{
		{},
		{Owner: new(int64(7)), Score: -1.5},
		{Teams: []int64{1, 5, 1 << 40}, Word: "T"},
		{Titles: []string{"t3", "T4", "?", `"`, "\x00", "\xff"}},
		{Digest: []byte{9, 0, 0xff}},
		{Since: new(start.Add(50*time.Hour + 1)), Word: "3", Score: 26},
	}
	engine.Each(t, func(t *testing.T, db engine.DB) {
		docs := newDocs(db, 100)
		for name, run := range libraries(t, db) {
			for _, f := range filters {
				const least = 3
				got, err := run(engine.Pick(db, ListedPostgres, ListedSQLite)(f).Table("d"), least)
				assert.NoError(t, err, name)
				assert.NotEmpty(t, got, name)
				assert.Equal(t, idsOf(docs[least:], func(d *Doc) bool { return Listed(d, f) }), got, "%s with %+v", name, f)
			}
		}
	})
}

// GORM makes the table, so the clause fails unless it names each column as GORM does.
func TestGORMModel(t *testing.T) {
	engine.Each(t, func(t *testing.T, db engine.DB) {
		orm := openGORM(t, db)
		require.NoError(t, orm.AutoMigrate(&Account{}))
		for _, change := range []func(*Account){
			func(*Account) {},
			func(a *Account) { a.Nick = "root" },
			func(a *Account) { a.Home.Zip = new(1) },
			func(a *Account) { a.Options = nil },
			func(a *Account) { a.Roles = nil },
			func(a *Account) { a.DeletedAt = gorm.DeletedAt{Time: start, Valid: true} },
		} {
			a := Account{UserID: 1, HTTPStatus: 1, ABCTest: 1, SHA256Sum: 1, UUIDs: 1, X: 1, PlanB: 1, A_B: 1, OAuth2URL: 1, IPv4: 1, Größe: 1,
				Home: Place{City: "Oslo"}, Options: map[string]any{"beta": true}, Roles: []string{"user", "admin"}}
			change(&a)
			require.NoError(t, orm.Create(&a).Error)
		}
		text, args, err := engine.Pick(db, AccountWantedPostgres, AccountWantedSQLite)("Oslo").ToSql()
		require.NoError(t, err)
		var wanted, others []Account
		require.NoError(t, orm.Unscoped().Where(text, args...).Find(&wanted).Error)
		require.NoError(t, orm.Unscoped().Not(text, args...).Find(&others).Error)
		require.Len(t, wanted, 1)
		assert.True(t, wanted[0].Wanted("Oslo"))
		assert.Len(t, others, 5)
		for _, a := range others {
			assert.False(t, a.Wanted("Oslo"))
		}
	})
}
