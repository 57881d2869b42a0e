package sqltest

// Each test is on edge.Row, with edge.Params as p.

// everywhere lists the tests that both engines must take.
var everywhere = []string{
	// Null.
	"Maybe is null", "Maybe == p.MaybeN", "Maybe != Big", "Maybe == NullMid", "not (Maybe < 1)", "p.MaybeN is null or Maybe == p.MaybeN",
	"(Maybe ?? 0) > p.N", "(Maybe ?? NullMid ?? p.MaybeN) == 1", "(p.MaybeN ?? Big) > 1", "NullMid.Valid", "NullMid.Int32 == 0", "Path.String == p.S",
	"Maybe in [1, null]", "Maybe not in [1, 2, 3]", "Maybe in p.Holes", "Path == p.MaybeS", "Link is null", "Raw is null",
	// Numbers.
	"Big == p.N", "Small < p.N", "Mid >= p.F", "Big <= p.F", "Big == p.F", "Big > p.U", "Huge < p.U", "Huge >= p.F", "Huge > Big", "Huge == 18446744073709551615 or Huge == 1",
	"Big in p.Ns", "Small not in p.Ns", "Big in p.Fs", "Huge in p.Us", "Real in p.Fs", "Real in p.Ns", "Real in [1, 2.5]", "Big in [p.N, 2, Value]", "Small in [1, 2, 70000]",
	"Real > p.F", "Real <= p.N", "Real == p.U", "MaybeReal != p.F", "not (MaybeReal >= 1)", "Single == 0.1", "Single < p.F", "Real >= MaybeReal", "Real == Single",
	"Real < Mid", "abs(Real) > 1", "-Real < p.F", "1 <= Big < p.N",
	// Arithmetic.
	"Big + 1 > 2", "Big * 2 + 10 < 100", "Big + Value > 1", "Big * Value > p.N", "Big + Value == p.N", "Big - Value <= Maybe", "Big * Value in p.Ns", "-Big > p.N",
	"Mid * Small + NullMid > p.F", "Big / Value > 1", "Big % Small == 1", "Mid / NullMid is null", "Big / p.N < 0", "abs(Big) > p.N", "abs(Mid - Small) < 3", "Mid ** 2 > 3",
	"Big & 2 != 0", "Huge & 1 == 1", "Big | Mid < 0", "Big ^ Value == 0x3", "Big >> 1 == -1", "Mid << 8 > 256", "(NullMid ?? 1) + (Maybe ?? 2) > 3", "Mid + p.Narrow * 2 > 0",
	"(Flag ? Mid : 1) * (p.On ? 2 : Small) > 3", "Big > p.N * 2", "let n = Mid + 1; n > 1 and n < p.N", "Mid + p.MaybeN > 1",
	// Booleans.
	"Flag", "not MaybeFlag", "MaybeFlag == false", "NullFlag", "NullFlag == MaybeFlag", "Flag == p.On", "Flag xor Big > 1", "(Big > 1) == NullFlag", "MaybeFlag ?? p.On",
	"p.On ? Flag : Big > 1", "Flag implies Maybe > 1", "not NullFlag.Bool",
	// Text.
	`Name == "a"`, "Name == p.S", "Note != p.S", "Name < p.S", `Note >= "a"`, "Path <= p.S", "Name == Note", "Name > Path", `Name in ["a", "B"]`, `Note not in ["a", "é", "?", "\x00"]`,
	"Name in p.Ss", "Path not in p.Ss", "Name in p.Set", "p.Set[Name]", "p.Sizes[Note] > Mid", "p.Sizes[Name] is null", "p.Ns[Small] > 1", "len(Name) > 1", "len(Note) == p.N",
	"Name contains p.S", "Note startsWith p.S", "Path endsWith p.S", "Name icontains p.S", "Note istartsWith p.S", "Path iendsWith p.S", "Name iequals p.S", "p.S iequals Note",
	"Name contains Note", "Name startsWith Path", "Note endsWith Name", "p.S endsWith Name", "Name startsWith any p.Ss", "Note not contains all p.Ss",
	`Name like "a%"`, `Name like "%b"`, `Note like "%a%"`, `Name like "_"`, `Name like "a_b"`, `Name like "a\\%b"`, `Name like "[_]"`, `Name like "%\\\\%_"`, `Name like "a"`,
	`Name ilike "A%"`, `Note ilike "k"`, `Name ilike "%ß%"`, `Path ilike "_B%"`, `Name like "\ufffd%"`, `Name like "a\x00_" or Name == "b"`, `Name ilike "*" or Name ilike "?"`,
	"Raw == p.B", "Raw < p.S", `Raw == ""`, "Raw == Name", "len(Raw) == 1", "Raw contains p.B", "Raw startsWith p.S", "Raw endsWith p.B", "Raw in p.Ss", "Name == p.B",
	`Mood == "happy"`, "Mood == p.S", "Mood in p.Ss", `Mood in ["a", "nonsense"]`, "Mood < p.S", "Mood icontains p.S or Mood istartsWith \"H\"", "Mood == Name",
	"Ref == p.S", "Ref in p.Ss or Flag", `Ref startsWith "00"`, "Ref > p.S", "Key == p.Key", "Key in p.Keys", "Link != p.Key", "Key == Link", `Key == "00000000-0000-0000-0000-00000000000A"`,
	"Note < Ref", "Twin == p.Key", "Twin in p.Keys", "Key > p.Key", "Twin <= Key", "Link >= p.Key", `Ref < "12" or Flag`,
	// Time.
	"Seen < Left", "Seen == Left",
	"At < p.T", "At <= p.T", "At == p.T", "Seen > p.T", "Seen >= p.T", "Seen != p.T", "Seen <= p.T", "Day < p.T", "Day == p.T", `At > "2025-01-01"`, "At < Until", "At in p.Ts", "Seen in p.Ts",
	"p.T - At > 1h", "p.T - At >= p.D", "At - p.T < p.D", "p.T - Seen == p.D", "At + 1h < p.T", "At - p.D > p.T", "At > p.T - p.D", "(Seen ?? At) < p.T",
	// Arrays.
	`"a" in Tags`, "p.S in Tags", "Name in Tags", "Path not in Tags", "p.N in Mids", "p.F in Mids", "Tags is null", "len(Tags) > 1", `Tags[0] == "a"`, "Mids[p.N] > 0", `Tags == ["a"]`,
	"exists(x in Mids: x > ID)", "forall(x in Mids: x < Value)", "exists(i, x in Tags: i == 1 and x startsWith p.S)", "exists(x in Tags: x in p.Ss)", "forall(x in p.Ss: x in Tags)",
	"exists(x in Holes: x is null)", "p.MaybeN in Holes", "Holes[1] == Maybe", "exists(x in Mids: exists(y in Mids: y > x))", "exists(x in Mids: p.On or x > 1)",
	"count(x in Mids: x > p.N) > 1", "count(x in Tags: x == p.MaybeS) == 1", "sum(x in Mids: x) > 2", "max(x in Mids: x) > Mid", "min(x in Holes: x) is null", "min(x in Tags: len(x)) == 1",
	// JSON.
	`Meta.a == "a"`, "Meta.a == 1", "Meta.b > p.F", "Meta.a <= p.N", "Meta.a", "Meta.b == false", "Meta.a is null", "Meta is null", `"b" in Meta`, "p.S in Meta", "Meta[p.S] is not null",
	`Meta["a.b"] != null`, `Meta["\""] > 0`, `Meta["<é>"] is not null`, "Meta.a.b is not null", "Meta.a[0] == 1", "Extra[p.N] is not null", `Extra in ["a", 1]`, "Extra == 0", "Dynamic(Extra)", "Dynamic(Meta)", "Extra == 0.1", "Extra > Mid",
	"Extra == Name", `Extra like "a%"`, `Extra >= "2025-01-01"`, "len(Extra) == 1", "len(Meta) > 1", `"a" in Extra`, "p.N in Meta.a", "p.MaybeS in Extra", "true in Extra",
	`exists(x in Extra: x == "a")`, "count(x in Extra: x is not null) == 2", "exists(x in Extra: x.a is not null)", `exists(k, v in Meta: k < "b" and v == 1)`, "Extra in p.Ss", "Extra in p.Ns",
	`Labels.a == "a"`, `Labels.b == ""`, "Labels[p.S] is null", "Labels[p.MaybeS] != Name", `(Labels.a ?? "") < p.S`, "exists(k in Labels: k iequals p.S)", `count(_, v in Labels: v == "") == 1`,
	"1 in Lists.a", "len(Lists.b) == 0", "Lists.a is null", "exists(_, list in Lists: exists(n in list: n > Big))",
	// Calls.
	"Positive(Big)", "Positive(Maybe)", "Absent(Maybe)", "Narrow(Big)", "Named(r, p.S)", "not Named(r, Note)", "Positive(Mid) == Named(r, p.MaybeS)",
	"Name == strings.ToUpper(p.S)", "(strconv.Atoi(p.S) ?? Mid) > Big", "len(p.Ns) > 0 and Big == first(p.Ns)", "not (len(p.Ns) > 0) or Big > first(p.Ns)", "exists(s in strings.SplitSeq(p.S, \" \"): s == Name)",
}

// helpers are the rules and functions that the tests call.
const helpers = `
//exprgen:rule Positive(n int64): n > 0
//exprgen:rule Absent(n *int64): n is null or n == 1
//exprgen:rule Dynamic(v any): v == 1 or v.a == 1
//exprgen:rule Narrow(n int16): n != 1
//exprgen:rule Named(row *edge.Row, name string): row.Name == name or name in Tags and Positive(Small)

func first(list []int64) int64 { return list[0] }
`

var onlyPostgres = []string{
	`Name matches "^a"`, `Note matches r"^\d+$"`, `Name matches "(?i)k|ß"`, `Name matches r"a.b"`, `Name matches r"(?s)a.b"`, `Name matches r"\bb"`, `Name matches r"a\B"`, `Name matches r"(?m)^b|a$"`,
	`Path matches r"^\pL{2,}$"`, `Name matches r"[^\x00-a]{1,2}?\z"`, `Name matches r"^$|\\|[*?^]|\x00"`, `Name matches r"^(a|)*(?:\b)+b"`, `Extra matches r"\S"`,
	"Due < p.T", "Due is null", "Due >= At", "p.T - Due > 1h", "Until - At > 1h", "At - Until <= p.D", "At + p.D < Until", "Seen < Day", "At >= Day", "Seen - At > 1h",
	`Addr in ["10.0.0.0/8", "::1"]`, "Addr == p.Addr", "Addr > p.Addr", "Addr in p.Net", "p.Addr in Net", "Addr in Net", `Addr < "11.0.0.0"`,
	"Rounded == 0.1", "exists(x in Reals: x > p.F)", "p.F in Reals", "Huge + Mid > 1", "Huge / Big > p.N", "Mid + p.U > 5", "Mid * Mid + Huge % 5 > p.F",
}

var onlySQLite = []string{"Real * 2 > p.F", "Real / MaybeReal < 1", "not (Real - Real >= 0)", "Big * 0.5 + p.F > 1", "Real + 1 == 2", "Real > Big"}

// dialects has a test in each of the other languages, after its option word.
var dialects = []string{
	`milvus: Maybe != 1 and not (Big < 2)`, `milvus: Name like "a%" or Path in ["a", "b"]`, `milvus: Real != 1`, `milvus: array_contains(Mids, 1)`, `milvus: Meta["a"] == "a"`,
	`genji: Big > 1 AND Name = 'a' OR Maybe IS NULL`, `rel: r.Big > 1 and r.Name = "a"`,
}
