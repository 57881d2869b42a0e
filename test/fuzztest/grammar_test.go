package fuzztest

import (
	"maps"
	"regexp"
	"strings"
)

// grammar lists the forms of each kind of expression, parted by " ¦ " or a line
// break. In a form, @kind stands for an expression of that kind. The first form
// of a kind must lead to no recursion.
type grammar map[string]string

var (
	placeholder = regexp.MustCompile(`@[a-z]+`)
	separator   = regexp.MustCompile(` ¦ |\n\s*`)
)

// maxTreeDepth is where a derivation turns to first forms.
const maxTreeDepth = 12

// choices is fuzz input, read as one decision a byte, and as zeros once it has run out.
type choices []byte

func (c *choices) among(options []string) string {
	if len(*c) == 0 {
		return options[0]
	}
	chosen := options[int((*c)[0])%len(options)]
	*c = (*c)[1:]
	return chosen
}

func (g grammar) derive(kind string, c *choices, depth int) string {
	forms := separator.Split(g[kind], -1)
	if depth > maxTreeDepth {
		forms = forms[:1]
	}
	return placeholder.ReplaceAllStringFunc(c.among(forms), func(inner string) string {
		return g.derive(strings.TrimPrefix(inner, "@"), c, depth+1)
	})
}

// with returns g with the kinds of other added or replaced.
func (g grammar) with(other grammar) grammar {
	merged := maps.Clone(g)
	maps.Copy(merged, other)
	return merged
}

// Quantifiers bind the names of the parameters, so that those are always in scope.
const parameters = "n int, s string, d any, it *Item"

var common = grammar{
	"row":     `Row ¦ *Row ¦ *Row`,
	"options": ` ¦  ¦ batch ¦ batch-pointers ¦ columns ¦ explain ¦ batch columns explain ¦ json ¦ json explain`,
	"cmp":     `< ¦ <= ¦ > ¦ >= ¦ == ¦ != ¦ ==`,
	"eq":      `== ¦ !=`,
	"small":   `1 ¦ 0 ¦ 2 ¦ 3 ¦ 7 ¦ 31 ¦ 32 ¦ 63`,
	"intlit": `@small ¦ @small ¦ @small ¦ (-1) ¦ 127 ¦ 128 ¦ (-129) ¦ 255 ¦ 256 ¦ 65536 ¦ 2147483647 ¦ 2147483648 ¦ (-2147483649)
		4294967296 ¦ 9007199254740993 ¦ 9223372036854775807 ¦ (-9223372036854775807)`,
	"numlit":   `@intlit ¦ @intlit ¦ @intlit ¦ @floatlit`,
	"floatlit": `0.5 ¦ 0.0 ¦ (-0.0) ¦ 2.0 ¦ 1.0e19 ¦ 1.0e39 ¦ 1.0e308 ¦ 1.0e-320`,
	"strlit":   `"a" ¦ "" ¦ "b" ¦ "ab" ¦ "é" ¦ "admin" ¦ "*/" ¦ "a\n" ¦ "a longer text than fits in two words"`,
	"like":     `"a%" ¦ "%a" ¦ "%a%" ¦ "a" ¦ "" ¦ "%" ¦ "_" ¦ "a%b%c" ¦ "%é_k%"`,
	"numlits":  `@numlit ¦ @numlit, @numlits ¦ @intlit, @intlit, @intlit, @intlit, @intlit, @numlits`,
	"strlits":  `@strlit ¦ @strlit, @strlits ¦ "c", "dd", "eee", "f", @strlit, @strlits`,
	"intfield": `I ¦ I8 ¦ I16 ¦ I32 ¦ I64 ¦ U ¦ U8 ¦ U16 ¦ U32 ¦ U64 ¦ Ptr ¦ Lv ¦ PI ¦ PPU ¦ Ref ¦ ID ¦ NI ¦ NL ¦ n ¦ n`,
	"numfield": `@intfield ¦ @intfield ¦ F32 ¦ F64 ¦ Temp ¦ PF ¦ NF`,
	"strfield": `Str ¦ Nm ¦ PS ¦ Note ¦ NS ¦ Bytes ¦ Blob ¦ s ¦ s`,
	"flag":     `Ok ¦ Fl ¦ PB ¦ NB ¦ true ¦ false`,
	"nums":     `Ints ¦ U64s ¦ Floats ¦ None ¦ PArr ¦ PInts ¦ PSlice ¦ Hash`,
	"field": `@numfield ¦ @strfield ¦ @flag ¦ @nums ¦ C128 ¦ JNum ¦ Raw ¦ At ¦ PT ¦ Dur ¦ PD ¦ Addr ¦ Net ¦ NT ¦ Grid ¦ Strs ¦ Names
		Bools ¦ Times ¦ Items ¦ PItems ¦ Wides ¦ Counts ¦ ByID ¦ ByLv ¦ ByF ¦ ByName ¦ ByItem ¦ ByAny ¦ ByBool ¦ Flags ¦ Seen ¦ Deep
		Any ¦ PAny ¦ Anys ¦ Meta ¦ Item ¦ PItem ¦ Wide ¦ Empty ¦ Cost ¦ Big ¦ Box ¦ PBox ¦ Next ¦ Shape ¦ Err ¦ Fn ¦ Ch ¦ Extra ¦ r`,
}

// grammars are by dialect word. A rule is a @bool.
var grammars = map[string]grammar{
	"":       common.with(defaultGrammar),
	"milvus": common.with(milvusGrammar),
	"genji":  common.with(genjiGrammar),
	"rel":    common.with(relGrammar),
}

var defaultGrammar = grammar{
	"bool": `@flag ¦ @test ¦ @test ¦ @test ¦ @test ¦ @test ¦ @call ¦ @loop ¦ (not @bool) ¦ (@bool and @bool) ¦ (@bool or @bool)
		(@test and @test and @test) ¦ (@test or @test or @test) ¦ (@bool @connective @bool) ¦ @words ¦ @words ¦ (@bool ? @bool : @bool) ¦ (@let; @bool)`,
	"connective": `iff ¦ xor ¦ implies ¦ == ¦ != ¦ ??`,
	"words": `(@str @word @str) ¦ (@str not @word @strlit) ¦ (@str @word @each @texts) ¦ (@dyn @word @each @dyn) ¦ (@str like @each [@like, @like])
		(@str matches @each [@regexp, @regexp]) ¦ (@str @word @each strings.SplitSeq(@str, @str)) ¦ (@num in slices.Values(Ints)) ¦ (@str in maps.All(Counts))`,
	"word": `contains ¦ startsWith ¦ endsWith ¦ icontains ¦ istartsWith ¦ iendsWith ¦ iequals`,
	"each": `any ¦ all`,
	"let":  `let n = @int ¦ let n = @num ¦ let s = @str ¦ let d = @dyn ¦ let d = @value ¦ let it = @item ¦ let _ = @call`,
	"test": `Ok ¦ (@num @cmp @num) ¦ (@num @cmp @numlit) ¦ (@numfield @cmp @numlit) ¦ (@str @cmp @str) ¦ (@time @cmp @time) ¦ (@dur @cmp @dur)
		(@num between @num and @num) ¦ (@numlit < @num <= @numlit) ¦ (@value is null) ¦ (@value != null) ¦ (@value @eq @value)
		(@dyn @cmp @value) ¦ @dyn ¦ (@num in [@numlits]) ¦ (@str not in [@strlits]) ¦ (@dyn in [@numlits, @strlits, null, true])
		(@num in @numbers) ¦ (@str in @texts) ¦ (@value in @dyn) ¦ (@dyn in @field) ¦ (@str like @like) ¦ (@str ilike @like)
		(@str matches @regexp) ¦ (@dyn like @like) ¦ (@numbers @cmp @numbers) ¦ (@texts @eq @texts) ¦ (@item @eq @item)
		(@addr in ["10.0.0.0/8", "::1"]) ¦ (@addr in Net) ¦ (@addr in Nets) ¦ (@addr @cmp @addr) ¦ (Cost @cmp PCost) ¦ (Big @cmp Next.Big)
		(Wide @eq Next.Wide) ¦ (Deep @eq Next.Deep) ¦ (Empty @eq Next.Empty) ¦ (@time in [@time, @time]) ¦ (@dur in [1h, 2s, @dur])
		Flags[@str] ¦ Allowed[@str] ¦ Bools[@int] ¦ @item.Paid ¦ On ¦ (@bool in [@bool, @bool]) ¦ (@item in PItems) ¦ (@item in ByItem)`,
	"regexp": `"^a" ¦ "" ¦ "a$" ¦ "^(a|bc)$" ¦ "(?i)k+" ¦ r"\bx\d{2,9}" ¦ "(a|b)*a(a|b){12}" ¦ r"[^\x00-\x{10FFFF}]"`,
	"call": `Even(@num) ¦ Holds(@value) ¦ Both(@bool, @bool) ¦ Same(@num, @num) ¦ Fn(@num) ¦ Dear(@item) ¦ @item.Cheap(@num)
		strings.Contains(@str, @str) ¦ slices.Contains(@nums, @int) ¦ errors.Is(Err, Next.Err) ¦ @addr.IsLoopback() ¦ @time.IsZero()`,
	"loop":       `@quantifier(@binding: @bool)`,
	"quantifier": `exists ¦ forall`,
	"binding": `n in @numbers ¦ s in @texts ¦ d in @dyn ¦ d in @field ¦ it in Items ¦ it in PItems ¦ n, s in Strs ¦ s, n in Counts
		n, it in ByLv ¦ s, d in Meta ¦ s, d in @dyn ¦ d in [@value, @value] ¦ it in [@item, @item] ¦ d, n in Floats
		n in slices.Values(Ints) ¦ s, n in maps.All(Counts) ¦ it in slices.Values(Items)`,
	"int": `@intfield ¦ @intfield ¦ @intfield ¦ @intlit ¦ @intlit ¦ (@int @arith @int) ¦ (@int @bits @int) ¦ (@int << @small) ¦ (@int >> @small)
		(@int ** @small) ¦ len(@str) ¦ len(@numbers) ¦ count(@binding: @bool) ¦ @named ¦ @item.Price ¦ (@int ?? @int) ¦ (-@int)`,
	"named": `Low ¦ High ¦ Huge ¦ Quota ¦ bits.UintSize ¦ math.MinInt64 ¦ math.MaxUint ¦ math.MaxUint32 ¦ 18446744073709551615 ¦ Box.V ¦ Box.Get()`,
	"arith": `+ ¦ - ¦ * ¦ / ¦ %`,
	"bits":  `& ¦ | ¦ ^`,
	"num": `@numfield ¦ @numfield ¦ @numfield ¦ @int ¦ @int ¦ @int ¦ @numlit ¦ @numlit ¦ (@num @arith @num) ¦ (@num ** @num) ¦ (-@num) ¦ (@num ?? @num)
		abs(@num) ¦ @fold(@binding: @num) ¦ min(@num, @num) ¦ max(@num, @num) ¦ @lookup ¦ @lookup ¦ @result ¦ @dyn ¦ Third ¦ Warm
		(@bool ? @num : @num) ¦ (@bool ? @numlit : @numlit) ¦ (@bool ? @num : null) ¦ (@let; @num) ¦ strconv.Atoi(@str) ¦ Any.(int)`,
	"fold":   `sum ¦ min ¦ max`,
	"lookup": `@nums[@int] ¦ @numbers[@int] ¦ Counts[@str] ¦ ByF[@num] ¦ ByAny[@value] ¦ ByBool[@bool] ¦ ByItem[@item] ¦ Deep[@str][@str] ¦ Next.Next.U8 ¦ Bytes[@int]`,
	"result": `Half(@num) ¦ Widen(@num) ¦ Rank(@num) ¦ Sum() ¦ Sum(@num, @num) ¦ @item.Total() ¦ Shape.Area() ¦ r.Self().F32 ¦ math.Floor(@num) ¦ @time.Unix() ¦ @dur.Hours()`,
	"str": `@strfield ¦ @strfield ¦ @strfield ¦ @strlit ¦ @strlit ¦ Admin ¦ Plain ¦ (@str ?? @str) ¦ Strs[@int] ¦ ByID[@num] ¦ Title(@str) ¦ Pack(@str)
		@item.Label ¦ Lv.String() ¦ PBox.Get() ¦ strings.ToLower(@str) ¦ JNum ¦ @dyn ¦ (@bool ? @str : @str) ¦ (@let; @str)`,
	"time": `At ¦ PT ¦ NT ¦ "2025-01-31" ¦ (@time + @dur) ¦ (@time - @dur) ¦ (@time ?? @time) ¦ Times[@int] ¦ Late(@dur) ¦ time.Now() ¦ @dyn ¦ (@bool ? @time : @time)`,
	"dur":  `Dur ¦ PD ¦ 1h ¦ 0 ¦ Wait ¦ (@time - @time) ¦ (@dur + @dur) ¦ (@dur * @num) ¦ (@dur / @num) ¦ (-@dur) ¦ abs(@dur) ¦ (@dur ?? @dur) ¦ @fold(@binding: @dur) ¦ (@bool ? @dur : @dur)`,
	"addr": `Addr ¦ PA ¦ "::1" ¦ @addr.Unmap() ¦ (@addr ?? @addr) ¦ (@bool ? @addr : @addr)`,
	"item": `Item ¦ PItem ¦ it ¦ it ¦ Current ¦ Fresh() ¦ Items[@int] ¦ PItems[@int] ¦ ByLv[@int] ¦ Wides[@int].Item ¦ (@item ?? @item) ¦ (@bool ? @item : @item) ¦ (@let; @item)`,
	"numbers": `@nums ¦ @nums ¦ @nums ¦ [@num, @num] ¦ [@numlits] ¦ [] ¦ Grid[@int] ¦ List(@numbers) ¦ Pair() ¦ Seen ¦ ByF ¦ Wide.Cells ¦ (@numbers ?? @numbers)
		(@bool ? @numbers : [@numlits]) ¦ (@let; @numbers)`,
	"texts": `Strs ¦ Names ¦ [@str, @str] ¦ [@strlits] ¦ Counts ¦ ByName ¦ ByName[@str] ¦ PBox.All ¦ Meta ¦ (@bool ? @texts : [@strlits])`,
	"dyn":   `Any ¦ d ¦ d ¦ PAny ¦ Meta.k ¦ Meta[@str] ¦ Anys[@int] ¦ @dyn.k ¦ @dyn[@value] ¦ Load(@str) ¦ (@dyn ?? @value) ¦ (@value ?? @dyn) ¦ (@bool ? @dyn : @value)`,
	"value": `@field ¦ @field ¦ @num ¦ @str ¦ @bool ¦ @time ¦ @dur ¦ @item ¦ @dyn ¦ @numbers ¦ null`,
}

var milvusGrammar = grammar{
	"bool": `@flag ¦ @test ¦ @test ¦ @test ¦ (not @bool) ¦ (@bool and @bool) ¦ (@bool or @bool) ¦ (@test or @test or @test) ¦ (@bool @eq @bool)`,
	"test": `Ok ¦ (@num @cmp @num) ¦ (@num @cmp @numlit) ¦ (@str @cmp @str) ¦ (@numlit < @num <= @num) ¦ (@str > @str > @str) ¦ (@num in [@numlits])
		(@str not in [@strlits]) ¦ (@num in [@num, @num]) ¦ (@value in []) ¦ (@value in @list) ¦ (@str like @like) ¦ (@field is null) ¦ (@json is not null)
		(exists @json) ¦ @json ¦ (@json @cmp @value) ¦ (@json in [@numlits, @strlits, true]) ¦ (@value @eq @value) ¦ (@list @eq @list)
		array_contains(@nums, @num) ¦ json_contains(@list, @value) ¦ array_contains_all(@list, @list) ¦ json_contains_any(@list, @list)`,
	"num":   `@numfield ¦ @numfield ¦ @numfield ¦ @numlit ¦ @numlit ¦ {n} ¦ (@num @arith @num) ¦ (-@num) ¦ array_length(@list) ¦ @nums[@small] ¦ Counts[@strlit] ¦ @json`,
	"arith": `+ ¦ - ¦ * ¦ / ¦ % ¦ **`,
	"str":   `@strfield ¦ @strfield ¦ @strlit ¦ {s} ¦ Strs[@small] ¦ @json`,
	"json":  `Any ¦ Meta["k"] ¦ Anys[@intlit] ¦ @json[@strlit] ¦ @json[@intlit] ¦ PAny ¦ {d}`,
	"list":  `@nums ¦ Strs ¦ Names ¦ Bools ¦ Grid ¦ Anys ¦ @json ¦ @json ¦ [@numlits] ¦ [@strlits] ¦ [] ¦ [@value, @value]`,
	"value": `@num ¦ @str ¦ @flag ¦ @json ¦ @list ¦ @field`,
}

var genjiGrammar = grammar{
	"bool": `@value ¦ (@value @cmp @value) ¦ (@num @cmp @num) ¦ (@numfield @cmp @numlit) ¦ (@str @cmp @str) ¦ (NOT @bool) ¦ (@bool AND @bool) ¦ (@bool OR @bool)
		(@value IS @value) ¦ (@value IS NOT NULL) ¦ (@value IN @value) ¦ (@value NOT IN @list) ¦ (@num IN [@numlits]) ¦ (@str IN [@strlits])
		(@value BETWEEN @value AND @value) ¦ (@value LIKE @like) ¦ (@str NOT LIKE @like) ¦ (@list @cmp @list) ¦ (@doc @eq @doc)`,
	"num":   `@numfield ¦ @numfield ¦ @numfield ¦ @numlit ¦ @numlit ¦ @flag ¦ Dur ¦ 1h ¦ (@num @arith @num) ¦ (@num @arith @num) ¦ (-@num) ¦ @nums[@small] ¦ Counts.k ¦ @dyn ¦ NULL ¦ @bool`,
	"arith": `+ ¦ - ¦ * ¦ / ¦ % ¦ & ¦ | ¦ ^`,
	"str":   `@strfield ¦ @strlit ¦ Strs.0 ¦ PItem.Label ¦ @dyn`,
	"dyn":   `Any ¦ d ¦ Meta.k ¦ Anys.1 ¦ PAny ¦ Any.a[0].b`,
	"list":  `@nums ¦ Strs ¦ Grid ¦ Anys ¦ Items ¦ [] ¦ [@value] ¦ (@value, @value) ¦ [@numlits]`,
	"doc":   `Item ¦ PItem ¦ it ¦ Meta ¦ Counts ¦ Deep ¦ Empty ¦ Next ¦ {} ¦ {a: @value} ¦ {Price: @num, Label: @str, Paid: @bool}`,
	"value": `@field ¦ @field ¦ @num ¦ @num ¦ @str ¦ @dyn ¦ @list ¦ @doc ¦ @bool ¦ NULL`,
}

var relGrammar = grammar{
	"cmp": `< ¦ <= ¦ > ¦ >= ¦ = ¦ != ¦ =`,
	"bool": `@flag ¦ @test ¦ @test ¦ @test ¦ @test ¦ (not @bool) ¦ (@bool @connective @bool) ¦ (@bool @connective @bool) ¦ exists(@binding: @bool)
		forall(@binding: @bool) ¦ (if @bool then @bool else @bool end)`,
	"connective": `and ¦ or ¦ and ¦ or ¦ implies ¦ iff ¦ xor ¦ <++ ¦ ; ¦ ,`,
	"test": `Ok ¦ (@num @cmp @num) ¦ (@num @cmp @numlit) ¦ (@str @cmp @str) ¦ (exists @any) ¦ (@num @subset @num) ¦ (@str @subset @str) ¦ (@pair @subset @pair)
		@num(@num) ¦ @pair(@str, @num) ¦ @pair(_, @num) ¦ Flags(@str) ¦ Seen(@num, _) ¦ @item.Paid ¦ (@item = @item) ¦ (@time @cmp @time) ¦ (@any @cmp @any)`,
	"subset":  `⊆ ¦ ⊂ ¦ ⊇`,
	"binding": `n in @num ¦ s in @str ¦ it in @item ¦ n in @num, s in @str ¦ n in @num where @bool`,
	"num": `@numfield ¦ @numfield ¦ @numfield ¦ @nums ¦ @nums ¦ @numlit ¦ @numlit ¦ Grid ¦ {} ¦ (@num @arith @num) ¦ (@num @set @num) ¦ (-@num) ¦ count[@any]
		@fold[@num] ¦ @fold[@pair] ¦ @fold[@binding: @num] ¦ @pair[@str] ¦ (@str . @pair) ¦ ByF[@num] ¦ @item.Price ¦ (if @bool then @num else @num end)`,
	"arith": `+ ¦ - ¦ * ¦ / ¦ % ¦ ÷ ¦ ^`,
	"set":   `; ¦ ∩ ¦ <++ ¦ <: ¦ :>`,
	"fold":  `sum ¦ min ¦ max`,
	"str":   `@strfield ¦ @strfield ¦ @strlit ¦ Strs ¦ Names ¦ Flags ¦ :red ¦ (@str @set @str) ¦ ByID[@num] ¦ ByName[@str] ¦ @item.Label`,
	"time":  `At ¦ PT ¦ NT ¦ Times ¦ (@time @set @time)`,
	"item":  `Item ¦ it ¦ PItem ¦ Items ¦ PItems ¦ ByLv[@num] ¦ Wides.Item ¦ (@item @set @item)`,
	"pair":  `Counts ¦ Counts ¦ Deep[@str] ¦ (@str, @num) ¦ (@pair @set @pair) ¦ (@str <: @pair) ¦ (s in @str: @num)`,
	"any":   `@num ¦ @str ¦ @pair ¦ @item ¦ @time ¦ @bool ¦ @field ¦ (@any, @any) ¦ (@any . @any)`,
}
