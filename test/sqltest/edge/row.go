// Package edge has a table of edge values, and compares a clause with its predicate on that.
package edge

import (
	"database/sql"
	"net/netip"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5/pgtype"
)

// Row has a column of each kind. The tag ddl declares it: for PostgreSQL, and after a | for SQLite if
// that has it. The columns id, path, value, key and parent share their names with those of SQLite's json_each.
type Row struct {
	ID int64 `ddl:"bigint PRIMARY KEY|integer PRIMARY KEY"`

	Big     int64         `ddl:"bigint|integer"`
	Value   int           `ddl:"bigint|integer"`
	Maybe   *int64        `ddl:"bigint|integer"`
	Small   int16         `ddl:"smallint|integer"`
	Mid     int32         `ddl:"integer|integer"`
	NullMid sql.NullInt32 `ddl:"integer|integer"`
	Huge    uint64        `ddl:"numeric(20)|integer"`

	Real      float64  `ddl:"double precision|real"`
	MaybeReal *float64 `ddl:"double precision|real"`
	Rounded   float32  `ddl:"numeric"`
	Single    float32  `ddl:"real|real"`

	Name string         `ddl:"text COLLATE nocase|text COLLATE NOCASE"`
	Note *string        `ddl:"citext|text COLLATE RTRIM"`
	Path sql.NullString `ddl:"varchar(99) COLLATE \"en-x-icu\"|text"`
	Raw  []byte         `ddl:"bytea|blob"`
	Mood string         `ddl:"mood|text" postgres:"enum mood"`
	Ref  string         `ddl:"uuid|uuid" gorm:"type:uuid"`
	Key  uuid.UUID      `ddl:"uuid|text"`
	Twin pgtype.UUID    `ddl:"uuid|text"`
	Link uuid.NullUUID  `ddl:"uuid|text"`

	Flag      bool         `ddl:"boolean|integer"`
	MaybeFlag *bool        `ddl:"boolean|integer"`
	NullFlag  sql.NullBool `ddl:"boolean|integer"`

	At    time.Time          `ddl:"timestamptz|integer" sqlite:"unixmicro"`
	Until time.Time          `ddl:"timestamptz|integer" sqlite:"unixmicro"`
	Seen  *time.Time         `ddl:"timestamp|text" postgres:"timestamp" sqlite:"utc"`
	Left  *time.Time         `ddl:"timestamp|datetime" db:"gone" postgres:"timestamp" sqlite:"utc"`
	Day   time.Time          `ddl:"date|integer" postgres:"date" sqlite:"unix"`
	Due   pgtype.Timestamptz `ddl:"timestamptz"`

	Addr netip.Addr    `ddl:"inet"`
	Net  *netip.Prefix `ddl:"cidr"`

	Tags  []string  `ddl:"text[] COLLATE nocase|text"`
	Mids  []int32   `ddl:"integer[]|blob"`
	Reals []float64 `ddl:"double precision[]"`
	Holes []*int64  `ddl:"bigint[]|text"`

	Meta   map[string]any     `ddl:"jsonb|text"`
	Extra  any                `ddl:"json|text" db:"parent"`
	Labels map[string]string  `ddl:"jsonb|text"`
	Lists  map[string][]int64 `ddl:"jsonb|text"`
}

// Params has a parameter of each kind.
type Params struct {
	N      int64
	Narrow int32
	U      uint64
	F      float64
	MaybeN *int64
	S      string
	MaybeS sql.NullString
	B      []byte
	On     bool
	T      time.Time
	D      time.Duration
	Key    uuid.UUID
	Addr   netip.Addr
	Net    netip.Prefix

	Ns    []int64
	Us    []uint64
	Fs    []float64
	Holes []*int64
	Ss    []string
	Ts    []time.Time
	Keys  []uuid.UUID
	Set   map[string]bool
	Sizes map[string]int32
}
