// Package engine gives each test an empty database.
package engine

import (
	"context"
	"crypto/rand"
	"database/sql"
	"os"
	"path/filepath"
	"strings"
	"testing"

	_ "github.com/jackc/pgx/v5/stdlib" // the driver "pgx"
	"github.com/stretchr/testify/require"
	_ "modernc.org/sqlite" // the driver "sqlite"
)

// DB is a database that lasts as long as its test.
type DB struct {
	*sql.DB
	Source   string // as its driver takes it
	IsSQLite bool

	t *testing.T
}

// Each runs a test on each engine.
func Each(t *testing.T, test func(*testing.T, DB)) {
	t.Run("sqlite", func(t *testing.T) { test(t, SQLite(t)) })
	t.Run("postgres", func(t *testing.T) { test(t, Postgres(t)) })
}

// SQLite returns an empty SQLite database.
func SQLite(t *testing.T) DB {
	db := open(t, "sqlite", filepath.Join(t.TempDir(), "test.db"))
	db.IsSQLite = true
	db.MustExec("PRAGMA synchronous = OFF")
	return db
}

// Postgres returns an empty PostgreSQL database. It has citext, and a collation nocase that ignores case.
// Its time zone is not UTC, so that no clause can rely on that.
func Postgres(t *testing.T) DB {
	source := os.Getenv("EXPRGEN_POSTGRES")
	if source == "" {
		t.Skip("EXPRGEN_POSTGRES is not set; run this under .ci/postgres")
	}
	server, name := open(t, "pgx", source), "test_"+strings.ToLower(rand.Text())
	server.MustExec("CREATE DATABASE " + name)
	t.Cleanup(func() {
		_, err := server.ExecContext(context.Background(), "DROP DATABASE "+name+" WITH (FORCE)") // the test's own context has ended
		require.NoError(t, err)
	})
	server.MustExec("ALTER DATABASE " + name + " SET timezone = 'Asia/Kolkata'")
	db := open(t, "pgx", source+" dbname="+name)
	db.MustExec("CREATE EXTENSION citext; CREATE COLLATION nocase (provider = icu, locale = 'und-u-ks-level2', deterministic = false)")
	return db
}

func open(t *testing.T, driver, source string) DB {
	db, err := sql.Open(driver, source)
	require.NoError(t, err)
	db.SetMaxOpenConns(1) // so that settings last
	t.Cleanup(func() { require.NoError(t, db.Close()) })
	return DB{DB: db, Source: source, t: t}
}

// Pick returns the one for db's engine.
func Pick[T any](db DB, postgres, sqlite T) T {
	if db.IsSQLite {
		return sqlite
	}
	return postgres
}

// MustExec stops the test if a statement fails.
func (db DB) MustExec(statement string, args ...any) {
	db.t.Helper()
	_, err := db.ExecContext(db.t.Context(), statement, args...)
	require.NoError(db.t, err, "%.300s %v", statement, args)
}

// Column returns the one column that a query selects.
func Column[T any](db DB, query string, args ...any) ([]T, error) {
	rows, err := db.QueryContext(db.t.Context(), query, args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	values := []T{}
	for rows.Next() {
		values = append(values, *new(T))
		if err := rows.Scan(&values[len(values)-1]); err != nil {
			return nil, err
		}
	}
	return values, rows.Err()
}
