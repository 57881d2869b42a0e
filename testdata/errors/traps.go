package errors

import (
	"database/sql"
	"net"
	"net/http"
)

type Request struct {
	Labels map[string]string
	Counts map[string]int
	Meta   map[string]any
	Header http.Header
	Parent *Request
	Tags   []string
	Name   string
	Age    *int
	Note   sql.NullString
	IP     net.IP
	Digest [4]byte
}

func (r *Request) Title() string { return r.Name }

//exprgen:rule Owned(r *Request): /* WARNING null-trap `(labels.owner ?? "") != ""` */ labels.owner != ""
//exprgen:rule Unowned(r *Request): /* WARNING null-trap "is false when" */ "" == labels["owner"]
//exprgen:rule Uncounted(r *Request): /* WARNING null-trap "(counts.a ?? 0) == 0" */ counts.a == 0
//exprgen:rule Aged(r *Request): name != "" and /* WARNING null-trap "is true when age" */ age != 0
//exprgen:rule Untagged(r *Request): /* WARNING null-trap "when parent.tags is" */ len(parent.tags) == 0
//exprgen:rule Titled(r *Request): /* WARNING null-trap "parent.Title()" */ parent.Title() != ""
//exprgen:rule Noted(r *Request): exists(t in tags: /* WARNING null-trap "meta[t]" */ meta[t] != "")
//exprgen:rule HalfGuarded(r *Request): parent is not null and /* WARNING null-trap "parent.age" */ parent.age != 0

//exprgen:rule NoTrap(r *Request): age == 0 or age != 1 or len(tags) == 0 or Title() != ""
//exprgen:rule GuardedBefore(r *Request): age is not null and age != 0
//exprgen:rule GuardedAfter(r *Request): age != 0 and age != null
//exprgen:rule GuardedByOr(r *Request): note is null or note == ""
//exprgen:rule GuardedByKey(r *Request): "a" in labels and labels.a != "" and "b" in meta and meta.b != ""
//exprgen:rule GuardedByLength(r *Request): len(tags) > 0 and tags[0] != ""
//exprgen:rule GuardedByImplies(r *Request): parent is not null implies parent.Title() != ""
//exprgen:rule GuardedByValid(r *Request): note.valid and note != ""
//exprgen:rule GuardIsNotRedundant(r *Request): age is not null and age > 1

//exprgen:rule Windows(r *Request): name ilike /* WARNING escape `r"C:\\Temp\%"` */ r"C:\Temp\%" or name like r"a\\b\_"

//exprgen:rule Private(r *Request): name in ["localhost", /* WARNING not-a-network "netip.ParseAddr(name)" */ "10.0.0.0/8"]

//exprgen:rule Typed(r *Request): header[/* WARNING header-case `"Content-Type"` */ "content-type"][0] == "a" or "Accept" in header
//exprgen:rule Hosted(r *Request): len(header./* WARNING header-case "write Origin" */ origin) > 0

//exprgen:rule IPAsText(r *Request): /* WARNING always-false "raw bytes" */ ip like "10.%" or /* WARNING always-false "ip.String()" */ ip == name

//exprgen:rule ArrayInAny(r *Request): /* WARNING always-false "an array in an any" */ meta.digest == digest

//exprgen:rule NotHeld(u *User): /* ERROR type "not an interface" */ age.(int) > 1 or err.(/* ERROR type "can never hold" */ Role) == "a"
//exprgen:rule NoSuchType(u *User): meta.a.(/* ERROR unknown-name "did you mean Role" */ Rol) == "a" or /* ERROR type "assert each step" */ meta.a.b.(int) > 1
