package sqltest

import (
	"database/sql"
	"time"

	"github.com/google/uuid"
	"github.com/lib/pq"
	"gorm.io/gorm"
)

//go:generate go tool exprgen

// Doc is a row as database/sql and sqlx users declare it.
type Doc struct {
	ID      int64          `db:"id"`
	Owner   int32          `db:"owner"`
	Team    *int64         `db:"team_id"`
	Title   string         `db:"title"`
	Slug    sql.NullString `db:"slug"`
	Score   float64        `db:"score"`
	Digest  []byte         `db:"digest"`
	Key     uuid.UUID      `db:"key"`
	State   string         `db:"state" postgres:"enum state"`
	Created time.Time      `db:"created" sqlite:"utc"`
	Tags    pq.StringArray `db:"tags"`
	Readers []int64        `db:"readers"`
}

// Filter is a list endpoint's optional filters.
type Filter struct {
	Owner  *int64
	Teams  []int64
	Titles []string
	Word   string
	Digest []byte
	Since  *time.Time
	Score  float64
}

//exprgen:rule Listed(d *Doc, f Filter) postgres sqlite
const _ = `(f.Owner is null or owner == f.Owner)
	and (f.Teams is null or team in f.Teams)
	and (f.Titles is null or title in f.Titles)
	and (f.Digest is null or digest == f.Digest)
	and (f.Since is null or created >= f.Since)
	and title icontains f.Word and score > f.Score and title != "what? $1 :x ::y @z"`

// Each of these should use an index.
//
//exprgen:rule OwnerIs(d *Doc, owner int64) postgres sqlite: d.owner == owner
//exprgen:rule OwnerBetween(d *Doc, low, high float64) postgres sqlite: low < owner <= high
//exprgen:rule OwnerAmong(d *Doc) postgres sqlite: owner in [1, 2, 3]
//exprgen:rule OwnerSolved(d *Doc) postgres sqlite: owner == 7 or not (owner >= 3)
//exprgen:rule TeamIs(d *Doc, team *int64) postgres sqlite: team is null or d.team == team
//exprgen:rule TeamIn(d *Doc, teams []int64) postgres sqlite: team in teams
//exprgen:rule TeamOrDefault(d *Doc, team int64) postgres sqlite: (d.team ?? 0) == team
//exprgen:rule TitleIs(d *Doc, title string) postgres sqlite: d.title == title
//exprgen:rule TitleIn(d *Doc, titles []string) postgres sqlite: title in titles
//exprgen:rule TitleAmong(d *Doc) postgres sqlite: title in ["t1", "t2"]
//exprgen:rule SlugBetween(d *Doc, low, high string) postgres sqlite: slug between low and high
//exprgen:rule SlugStarts(d *Doc, prefix string) postgres sqlite: slug startsWith prefix
//exprgen:rule ScoreAbove(d *Doc, score float64) postgres sqlite: d.score > score and d.score < score + 5
//exprgen:rule DigestIs(d *Doc, digest []byte) postgres sqlite: d.digest == digest
//exprgen:rule KeyIn(d *Doc, keys []uuid.UUID) postgres sqlite: key in keys
//exprgen:rule KeyAfter(d *Doc, key uuid.UUID) postgres sqlite: d.key > key and d.key < "ff000000-0000-0000-0000-000000000000"
//exprgen:rule StateIs(d *Doc, state string) postgres sqlite: d.state == state
//exprgen:rule Recent(d *Doc, now time.Time, age time.Duration) postgres sqlite: now - created < age and created <= now
//exprgen:rule Tagged(d *Doc, tag string) postgres: tag in tags
//exprgen:rule ReadBy(d *Doc, reader int64) postgres: reader in readers

//exprgen:rule NotInTeams(d *Doc, teams []int64) postgres sqlite: team not in teams
//exprgen:rule StartsWithAny(d *Doc, prefixes []string) postgres sqlite: title startsWith any prefixes

// Odd has names that a careless writer of SQL would trip on.
type Odd struct {
	Quotes   int "db:\"a\\\"b'c`d\""
	Question int `db:"why? $1 :x ::y @z \\"`
	Braces   int `db:"}{x}}"`
	Keyword  int `db:"select"`
	Comment  int `gorm:"column:*/ -- \\;\n"`
	Text     string
}

//exprgen:rule OddNames(o *Odd, n int) postgres sqlite: quotes == n and braces == n and keyword == n and comment == n
//exprgen:rule OddQuestion(o *Odd, n int) postgres sqlite: question == n
//exprgen:rule OddConstants(o *Odd) postgres sqlite: text in ["'; DROP TABLE odd; --", "?", "$1", "{text}", "\\", "a\x00b"]
//exprgen:rule OddValue(o *Odd, s string) postgres sqlite: text == s

// Account is a row as GORM users declare it.
type Account struct {
	gorm.Model
	UserID, HTTPStatus, ABCTest, SHA256Sum, UUIDs, X, PlanB, A_B, OAuth2URL, IPv4, Größe int //nolint:revive // the names are the test

	Nick    string         `gorm:"size:40;COLUMN:nickname"`
	Home    Place          `gorm:"embedded;embeddedPrefix:home_"`
	Options map[string]any `gorm:"serializer:json"`
	Roles   []string       `gorm:"serializer:json"`
}

// Place is embedded in Account.
type Place struct {
	City string
	Zip  *int `gorm:"column:code"`
}

//exprgen:rule (a *Account) Wanted(city string) postgres sqlite
const _ = `ID > 0 and deletedAt is null and nick != "root" and home.city == city and home.zip is null and options.beta and "admin" in roles
	and UserID > 0 and HTTPStatus > 0 and ABCTest > 0 and SHA256Sum > 0 and UUIDs > 0 and X > 0 and PlanB > 0 and A_B > 0 and OAuth2URL > 0 and IPv4 > 0 and Größe > 0`
