package main

import (
	"cmp"
	"database/sql"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"github.com/Masterminds/squirrel"
	_ "github.com/jackc/pgx/v5/stdlib"
	_ "modernc.org/sqlite"

	"github.com/exprgen/exprgen/runtime/where"
)

const queryBuilder side = "squirrel"

const (
	tableSize   = 100_000
	searchCount = 256
)

// postgres is the server that .ci/postgres starts. Without one, its workloads are left out.
var postgres = os.Getenv("EXPRGEN_POSTGRES")

var sqlWorkloads = func() []workload {
	all := []workload{{
		name: "sql/build", about: "the text and arguments of a clause with four optional filters, for PostgreSQL",
		size: searchCount, floors: map[side]float64{queryBuilder: 1}, isFreeToAllocate: true, setup: clauseBuilders,
	}}
	all = append(all, queryWorkloads("sqlite", "SQLite")...)
	if postgres != "" {
		all = append(all, queryWorkloads("postgres", "PostgreSQL")...)
	}
	return all
}()

type storedTicket struct {
	Owner    int64
	Team     *int64
	Priority int
	Author   string
}

type ticketSearch struct {
	Owner       *int64
	Teams       []int64
	Author      string
	MinPriority int
}

//exprgen:rule searched(t *storedTicket, s *ticketSearch) postgres
const _ = `(s.Owner is null or owner == s.Owner) and (len(s.Teams) == 0 or team in s.Teams)
	and (s.Author == "" or author == s.Author) and (s.MinPriority == 0 or priority >= s.MinPriority)`

func searchedBySquirrel(s *ticketSearch) (string, error) {
	terms := make(squirrel.And, 0, 4)
	if s.Owner != nil {
		terms = append(terms, squirrel.Eq{"owner": *s.Owner})
	}
	if len(s.Teams) > 0 {
		terms = append(terms, squirrel.Eq{"team": s.Teams})
	}
	if s.Author != "" {
		terms = append(terms, squirrel.Eq{"author": s.Author})
	}
	if s.MinPriority != 0 {
		terms = append(terms, squirrel.GtOrEq{"priority": s.MinPriority})
	}
	text, _, err := terms.ToSql()
	if err != nil {
		return "", err
	}
	return squirrel.Dollar.ReplacePlaceholders(text)
}

// randomSearches sets each filter in three searches of four, or in all of them.
func randomSearches(areComplete bool) []*ticketSearch {
	r, searches := rand.New(rand.NewPCG(1, 2)), make([]*ticketSearch, searchCount)
	for i := range searches {
		isSet := func() bool { return areComplete || r.IntN(4) > 0 }
		s := &ticketSearch{}
		if isSet() {
			s.Owner = new(r.Int64N(tableSize / 10))
		}
		if isSet() {
			s.Teams = []int64{r.Int64N(tableSize / 10), r.Int64N(tableSize / 10), r.Int64N(tableSize / 10)}
		}
		if isSet() {
			s.Author = fmt.Sprint("user", r.IntN(tableSize/10))
		}
		if isSet() {
			s.MinPriority = 1 + r.IntN(4)
		}
		searches[i] = s
	}
	return searches
}

func clauseBuilders(string) ([]contender, error) {
	searches := randomSearches(false)
	return []contender{
		perRow(generated, searches, func(s *ticketSearch) bool {
			text, _ := searchedPostgres(s).SQL()
			return strings.Contains(text, "team")
		}),
		perRow(queryBuilder, searches, func(s *ticketSearch) bool {
			text, err := searchedBySquirrel(s)
			return err == nil && strings.Contains(text, "team")
		}),
	}, nil
}

//exprgen:rule byAuthor(t *storedTicket, s *ticketSearch) postgres sqlite: author == s.Author and priority >= s.MinPriority
//exprgen:rule byOwnerOrTeam(t *storedTicket, s *ticketSearch) postgres sqlite: owner == s.Owner or team in s.Teams

func queryWorkloads(engine, title string) []workload {
	byHand := map[string]string{"postgres": "= ANY($2)", "sqlite": "IN (?2, ?3, ?4)"}[engine]
	equal := func(s *ticketSearch) (string, []any) {
		return "author = $1 AND priority >= $2", []any{s.Author, s.MinPriority}
	}
	listed := func(s *ticketSearch) (string, []any) {
		if engine == "postgres" {
			return "owner = $1 OR team " + byHand, []any{*s.Owner, s.Teams}
		}
		return "owner = ?1 OR team " + byHand, []any{*s.Owner, s.Teams[0], s.Teams[1], s.Teams[2]}
	}
	measured := func(name, about string, hand func(*ticketSearch) (string, []any), postgres, sqlite func(*ticketSearch) where.Clause) workload {
		clause := map[string]func(*ticketSearch) where.Clause{"postgres": postgres, "sqlite": sqlite}[engine]
		return workload{
			name: "sql/" + engine + "-" + name, about: about + ", on 100,000 indexed rows in " + title,
			size: searchCount, floors: map[side]float64{handWritten: 1 / 1.1}, isFreeToAllocate: true,
			setup: func(dir string) ([]contender, error) {
				db, err := openTickets(engine, dir)
				return []contender{querying(generated, db, func(s *ticketSearch) (string, []any) { return clause(s).SQL() }), querying(handWritten, db, hand)}, err
			},
		}
	}
	return []workload{
		measured("equal", "a string equality and a range that select about 5 rows", equal, byAuthorPostgres, byAuthorSQLite),
		measured("list", "an equality or a list of three that select about 40 rows", listed, byOwnerOrTeamPostgres, byOwnerOrTeamSQLite),
	}
}

// openTickets returns a database with a new table of tickets. It stays open until the program ends.
func openTickets(engine, dir string) (*sql.DB, error) {
	driver, source := "sqlite", filepath.Join(dir, "tickets.db")
	if engine == "postgres" {
		driver, source = "pgx", postgres
	}
	db, err := sql.Open(driver, source)
	if err != nil {
		return nil, err
	}
	_, err = db.Exec(fmt.Sprintf(`DROP TABLE IF EXISTS tickets;
		CREATE TABLE tickets (id bigint NOT NULL, owner bigint NOT NULL, team bigint, priority integer NOT NULL, author text NOT NULL);
		INSERT INTO tickets WITH RECURSIVE ids(n) AS (SELECT CAST(1 AS bigint) UNION ALL SELECT n + 1 FROM ids WHERE n < %d)
			SELECT n, n * 7919 %% 10007, NULLIF(n * 104729 %% 9973, 0), n %% 5, 'user' || (n * 31 %% 10009) FROM ids;
		CREATE INDEX by_owner ON tickets (owner); CREATE INDEX by_team ON tickets (team); CREATE INDEX by_author ON tickets (author); ANALYZE`, tableSize))
	return db, err
}

// querying reads the rows of each search, and answers whether their ids have an odd sum.
func querying(s side, db *sql.DB, clause func(*ticketSearch) (string, []any)) contender {
	searches := randomSearches(true)
	return contender{name: string(s), side: s, pass: func(answers []bool) error {
		for i, search := range searches {
			text, args := clause(search)
			rows, err := db.Query("SELECT id, priority, author FROM tickets WHERE "+text, args...)
			if err != nil {
				return err
			}
			var sum, id int64
			for t := new(storedTicket); rows.Next() && err == nil; sum += id {
				err = rows.Scan(&id, &t.Priority, &t.Author)
			}
			if err := cmp.Or(err, rows.Err(), rows.Close()); err != nil {
				return err
			}
			answers[i] = sum%2 == 1
		}
		return nil
	}}
}
