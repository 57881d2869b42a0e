package edge

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"
	"gorm.io/gorm/schema"

	"github.com/exprgen/exprgen/test/sqltest/engine"
)

const rowCount = 400

// Table is a table of edge values, with an index on each plain column.
type Table struct {
	engine.DB
	Rows []Row // as they are scanned, by id

	fields []reflect.StructField // those that the engine has
	names  []string
}

// NewTable fills the table edge.
func NewTable(t *testing.T, db engine.DB, seed uint64) *Table {
	table := &Table{DB: db}
	table.create()
	s, rows := source{Rand: rand.New(rand.NewPCG(seed, 1)), isSQLite: db.IsSQLite}, make([]Row, rowCount)
	for i := range rows {
		s.fill(&rows[i])
		rows[i].ID, rows[i].Mood, rows[i].Ref = int64(i), oneOf(s, "sad", "happy", "A", "a"), oneOf(s, uuids...).String()
	}
	table.Rows = make([]Row, rowCount)
	for i := range rows {
		if db.IsSQLite {
			table.storeInSQLite(t, &rows[i], &table.Rows[i])
		}
	}
	if !db.IsSQLite {
		table.storeInPostgres(t, rows)
	}
	return table
}

func (table *Table) create() {
	if !table.IsSQLite {
		table.MustExec("CREATE TYPE mood AS ENUM ('sad', 'happy', 'a', 'A')")
	}
	var columns, indexes []string
	for f := range reflect.TypeFor[Row]().Fields() {
		postgres, sqlite, _ := strings.Cut(f.Tag.Get("ddl"), "|")
		name, typ := cmp.Or(f.Tag.Get("db"), schema.NamingStrategy{}.ColumnName("", f.Name)), engine.Pick(table.DB, postgres, sqlite)
		if typ == "" {
			continue
		}
		table.fields, table.names, columns = append(table.fields, f), append(table.names, name), append(columns, name+" "+typ)
		if !isJSON(f.Type) {
			indexes = append(indexes, fmt.Sprintf("CREATE INDEX by_%s ON edge (%[1]s)", name))
		}
	}
	table.MustExec("CREATE TABLE edge (" + strings.Join(columns, ", ") + "); " + strings.Join(indexes, "; "))
}

// isJSON reports whether SQLite holds a t as JSON.
func isJSON(t reflect.Type) bool {
	return t.Kind() == reflect.Map || t.Kind() == reflect.Interface || t.Kind() == reflect.Slice && t.Elem().Kind() != reflect.Uint8
}

func (table *Table) insert(placeholder string) string {
	placeholders := make([]string, len(table.names))
	for i := range placeholders {
		placeholders[i] = fmt.Sprint(placeholder, i+1)
	}
	return "INSERT INTO edge VALUES (" + strings.Join(placeholders, ", ") + ") RETURNING *"
}

// jsonText returns the JSON of a value as another writer might have stored it: NULL or null, and with repeated keys and nulls.
func jsonText(t *testing.T, v reflect.Value, id int64) any {
	if v.IsNil() && id%2 == 0 {
		return nil
	}
	text, err := json.Marshal(v.Interface())
	require.NoError(t, err)
	if rest, isObject := strings.CutPrefix(string(text), `{"`); isObject && id%3 == 0 {
		return `{"a":null, "\u0062":null, "` + rest
	}
	return string(text)
}

func (table *Table) storeInPostgres(t *testing.T, rows []Row) {
	conn, err := pgx.Connect(t.Context(), table.Source)
	require.NoError(t, err)
	defer conn.Close(t.Context())
	for i, row := range rows {
		var args, targets []any
		for _, f := range table.fields {
			v := reflect.ValueOf(row).FieldByIndex(f.Index)
			if args = append(args, v.Interface()); strings.HasPrefix(f.Tag.Get("ddl"), "json") {
				args[len(args)-1] = jsonText(t, v, row.ID)
			}
			targets = append(targets, reflect.ValueOf(&table.Rows[i]).Elem().FieldByIndex(f.Index).Addr().Interface())
		}
		args[slices.Index(table.names, "rounded")] = []string{"0.1", "0.100000001", "2"}[i%3] // as no float32 would be written
		require.NoError(t, conn.QueryRow(t.Context(), table.insert("$"), args...).Scan(targets...))
	}
}

// The layouts of modernc.org/sqlite, of mattn/go-sqlite3, and of SQLite's own functions with more digits.
var timeLayouts = []string{"2006-01-02 15:04:05.999999999 -0700 MST", "2006-01-02 15:04:05.999999999-07:00", "2006-01-02 15:04:05.000000"}

func (table *Table) storeInSQLite(t *testing.T, row, scanned *Row) {
	row.Day = time.Unix(row.Day.Unix(), 0)
	*scanned = Row{At: row.At, Until: row.Until, Seen: row.Seen, Left: row.Left, Day: row.Day} // each is stored whole
	var args, targets []any
	for _, f := range table.fields {
		v, target := reflect.ValueOf(row).Elem().FieldByIndex(f.Index), reflect.ValueOf(scanned).Elem().FieldByIndex(f.Index).Addr().Interface()
		arg := v.Interface()
		switch format := f.Tag.Get("sqlite"); {
		case format == "unixmicro":
			arg, target = arg.(time.Time).UnixMicro(), new(any)
		case format == "unix":
			arg, target = arg.(time.Time).Unix(), new(any)
		case format == "utc":
			if target = new(any); !v.IsNil() {
				arg = arg.(*time.Time).UTC().Format(timeLayouts[(int(row.ID)+len(args))%len(timeLayouts)])
			}
		case isJSON(f.Type):
			arg, target = jsonText(t, v, row.ID), jsonScanner{target}
			if text, ok := arg.(string); ok && strings.HasSuffix(f.Tag.Get("ddl"), "blob") {
				arg = []byte(text)
			}
		}
		args, targets = append(args, arg), append(targets, target)
	}
	table.MustExec(table.insert("?"), args...)
	require.NoError(t, table.QueryRowContext(t.Context(), "SELECT * FROM edge WHERE id = ?", row.ID).Scan(targets...))
	if row.Raw != nil && scanned.Raw == nil { // the driver gives an empty BLOB as nil
		scanned.Raw = []byte{}
	}
}

type jsonScanner struct{ target any }

func (s jsonScanner) Scan(stored any) error {
	if stored == nil {
		return nil
	}
	return json.Unmarshal(fmt.Appendf(nil, "%s", stored), s.target)
}
