package rawjson

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func isOdd(r *record) bool   { return r.I%2 == 1 }
func isLarge(r *record) bool { return r.I > 5 }

// numbersKept reads the key L with readList, and returns the I of each element that is stored.
func numbersKept(t *testing.T, document string, readList func(*Scanner, *[]record)) (numbers []int8) {
	s := pool.Open([]byte(document))
	defer s.Close()
	row := Row(s, func(s *Scanner, r *record) {
		for o := s.Object([]string{"L"}); o.Next(); {
			readList(s, &r.L)
		}
	})
	require.True(t, s.IsValid())
	for _, r := range row.L {
		numbers = append(numbers, r.I)
	}
	return numbers
}

func TestWhichElementsAreKept(t *testing.T) {
	search := func(s *Scanner, list *[]record) { Search(s, list, readRecord, isOdd, isLarge) }
	filter := func(s *Scanner, list *[]record) { Filter(s, list, readRecord, isOdd) }
	const list = `"L":[{"I":2},{"I":3},{"I":5},{"I":6},{},{"I":7}]`
	assert.Equal(t, []int8{3, 6}, numbersKept(t, "{"+list+"}", search))
	assert.Equal(t, []int8{3, 5, 7}, numbersKept(t, "{"+list+"}", filter))
	assert.Equal(t, []int8{2, 1}, numbersKept(t, "{"+list+`,"L":[{},{"I":1}]}`, search), "a second array is read over the first")
	assert.Equal(t, []int8{1}, numbersKept(t, "{"+list+`,"L":null,"L":[{},{"I":1}]}`, search))
}

func TestDroppedElementsTakeNoMemory(t *testing.T) {
	const element = `{"S":"a\n","P":{"L":[{},{}]},"O":{"a":[1,{"b":"c"}]}},`
	memoryFor := func(elements int) (sizes []int) {
		s := NewScanner([]byte("[" + strings.Repeat(element, elements) + `{"I":1,"S":"kept\n"},` + element + "null]"))
		var list []record
		Search(s, &list, readRecord, isOdd)
		require.True(t, s.IsValid())
		require.Equal(t, []record{{I: 1, S: "kept\n"}}, list)
		s.mark()
		return append(slices.Clone(s.marks), s.text.most, storageOf[slab[record]](s).most)
	}
	assert.Equal(t, memoryFor(1), memoryFor(1000))
}

func TestAFilteredMapTakesTheLastValueOfAKey(t *testing.T) {
	var got map[string]int
	isPositive := func(_ string, n *int) bool { return *n > 0 }
	FilterMap(NewScanner([]byte(`{"a":1,"b":0,"c":0,"d":2,"a":0,"b":3}`)), &got, []string{"c"}, Int, isPositive)
	assert.Equal(t, map[string]int{"b": 3, "c": 0, "d": 2}, got)
}

func TestALargeMapIsReusedOnlyForLargeOnes(t *testing.T) {
	var store maps[map[int]int, int, int]
	fill := func(entries int) {
		m := store.take()
		for i := range entries {
			m[i] = i
		}
		store.reset()
	}
	assert.Zero(t, testing.AllocsPerRun(3, func() { fill(10_000) }))
	fill(1)
	assert.Equal(t, []int{0}, store.most)
}
