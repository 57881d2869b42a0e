package golden

import (
	"database/sql"
	"time"
)

// Ticket is a row of a table.
type Ticket struct {
	OwnerID  int64
	Team     *int64
	Title    string
	State    string `postgres:"enum ticket_state"`
	Note     sql.NullString
	Opened   time.Time `db:"opened_at" sqlite:"utc"`
	Estimate int32
	Labels   []string
}

//exprgen:rule Sees(t *Ticket, user int64, teams []int64) postgres sqlite: ownerID == user or team in teams

//exprgen:rule (t *Ticket) Listed(user int64, teams []int64, word string, since *time.Time) postgres
const _ = `Sees(t, user, teams) and state not in ["closed", "spam"]
	and (word == "" or title icontains word or word in labels)
	and (since is null or opened >= since)`

//exprgen:rule Slow(t *Ticket, now time.Time, prefixes []string) sqlite: now - opened > 72h and estimate * 2 > 9 and (note ?? title) startsWith any prefixes
