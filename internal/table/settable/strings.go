package settable

import "github.com/exprgen/exprgen/runtime"

// StringTable is a perfect hash of strings.
type StringTable struct {
	runtime.StringSet
	Members map[int]string // by slot
}

// Strings returns the table of one or more distinct strings, unless it finds no hash.
func Strings(members []string) (StringTable, bool) {
	p, ok := search(len(members), func(member int, seed uint64) (uint64, uint64) {
		hash, _, _, _ := runtime.StringKey(members[member], seed)
		return hash >> 32, hash
	})
	if !ok {
		return StringTable{}, false
	}
	t := StringTable{runtime.StringSet{Seed: p.seed, Moves: p.moves, Slots: make([][3]uint64, len(p.owners))}, map[int]string{}}
	for slot, owner := range p.owners {
		if owner != vacant {
			t.put(slot, members[owner])
		}
	}
	return t, true
}

func (t *StringTable) put(slot int, member string) {
	_, head, tail, packed := runtime.StringKey(member, t.Seed)
	if !packed {
		head = uint64(len(t.Long))
		t.Long = append(t.Long, member)
	}
	t.Slots[slot] = [3]uint64{head, tail, uint64(len(member)) + 1}
	t.Members[slot] = member
	t.MaxLen = max(t.MaxLen, len(member))
}
