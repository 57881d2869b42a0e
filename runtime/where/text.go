package where

import (
	"encoding/hex"
	"strings"
	"unicode/utf8"
)

// Text compares a Text, a DerivedText or Bytes with s, byte by byte. So it does the text of a UUID.
func (x Operand) Text(op, s string) Expr {
	switch {
	case x.ignoreCase:
		return x.fits([]rune(s))
	case x.typ == UUID && isUUID(s):
		return relation(x.sql, op, SQL("CAST(? AS uuid)", s))
	case x.typ == UUID && op == "=":
		return Bool(false)
	case x.typ == Bytes || op != "=" && !x.engine.canHold(s):
		return relation(x.bytes(), op, x.engine.Bytes(s))
	case !x.engine.canHold(s):
		return Bool(false)
	case x.typ == Text && op == "=":
		var column, value any = x.sql, s // each is allocated once
		return SQL(textEquality[x.engine], column, value, column, value)
	}
	return relation(x.binary(), op, s)
}

// textEquality has two tests. The second is exact, and the first lets an index of the column's own collation help.
var textEquality = [...]string{
	Postgres: `(? = ? AND CAST(? AS text) COLLATE "C" = ?)`,
	SQLite:   "(? = ? AND ? COLLATE BINARY = ?)",
}

// canHold reports whether s is fit to be text in the engine. PostgreSQL fails a query that has any other.
func (e Engine) canHold(s string) bool {
	return e == SQLite || utf8.ValidString(s) && !strings.Contains(s, "\x00")
}

// Key returns s as the key of a JSON object in PostgreSQL, or NULL if no object there can have it.
func Key(s string) Expr {
	if !Postgres.canHold(s) {
		return SQL("CAST(NULL AS text)")
	}
	return SQL("CAST(? AS text)", s)
}

// binary returns text that compares by its bytes, whatever its type and collation.
func (x Operand) binary() Expr {
	if x.engine == SQLite {
		return SQL("? COLLATE BINARY", x.sql)
	}
	return SQL(`CAST(? AS text) COLLATE "C"`, x.sql)
}

func (x Operand) bytes() Expr {
	switch {
	case x.typ == Bytes:
		return x.sql
	case x.engine == SQLite:
		return SQL("CAST(? AS BLOB)", x.sql)
	}
	return SQL("convert_to(CAST(? AS text), 'UTF8')", x.sql)
}

// Bytes returns s as a bytea or a BLOB. Its argument is a string, because GORM would expand a slice.
func (e Engine) Bytes(s string) Expr {
	if e == SQLite {
		return SQL("CAST(? AS BLOB)", s)
	}
	return SQL("decode(?, 'hex')", hex.EncodeToString([]byte(s)))
}

// Contains returns the condition that s occurs in x.
func (x Operand) Contains(s string) Expr {
	if s != "" && x.engine == SQLite && !x.ignoreCase {
		return SQL("instr(?, ?) > 0", x.bytes(), x.engine.Bytes(s))
	}
	return x.has("%", s, "%")
}

// HasPrefix returns the condition that x begins with s.
func (x Operand) HasPrefix(s string) Expr {
	if x.engine == Postgres || x.ignoreCase {
		return x.has("", s, "%")
	}
	// What begins with "ab" is from "ab" up to "ac". An index can serve that.
	end := []byte(s)
	for len(end) > 0 && end[len(end)-1] == 0xff {
		end = end[:len(end)-1]
	}
	if len(end) == 0 {
		return x.Text(">=", s)
	}
	end[len(end)-1]++
	return And(x.Text(">=", s), x.Text("<", string(end)))
}

// HasSuffix returns the condition that x ends with s.
func (x Operand) HasSuffix(s string) Expr {
	if s != "" && x.engine == SQLite && !x.ignoreCase { // any part of an empty BLOB is NULL, hence IS
		return SQL("substr(?, ?) IS ?", x.bytes(), int64(-len(s)), x.engine.Bytes(s))
	}
	return x.has("%", s, "")
}

var likeEscaper = strings.NewReplacer(`\`, `\\`, `%`, `\%`, `_`, `\_`)

// has returns the condition that x is s between two wildcards, either of which may be missing.
func (x Operand) has(before, s, after string) Expr {
	if s == "" {
		return Bool(true)
	}
	pattern := before + likeEscaper.Replace(s) + after
	if !x.ignoreCase && (x.typ == Bytes || !x.engine.canHold(s)) { // half a character can be found too
		return SQL("? LIKE ?", x.bytes(), x.engine.Bytes(pattern))
	}
	return x.Like(pattern)
}

// UUIDText spells a UUID as its column does.
func UUIDText[U ~[16]byte](id U) string {
	raw := [16]byte(id)
	s := hex.EncodeToString(raw[:])
	return s[:8] + "-" + s[8:12] + "-" + s[12:16] + "-" + s[16:20] + "-" + s[20:]
}

// isUUID reports whether s is spelled as PostgreSQL prints a uuid. It would read other spellings too.
func isUUID(s string) bool {
	raw, err := hex.DecodeString(strings.ReplaceAll(s, "-", ""))
	return err == nil && len(raw) == 16 && UUIDText([16]byte(raw)) == s
}
