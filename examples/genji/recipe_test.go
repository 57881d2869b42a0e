package genji

import (
	"encoding/json"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const salad = `{"published": "May", "prep-minutes": 5, "steps": [{"minutes": 10}], "tools": ["bowl"]}`

func ExampleQuick() {
	var recipe map[string]any
	err := json.Unmarshal([]byte(salad), &recipe)
	fmt.Println(Quick(recipe), err)
	// Output: true <nil>
}

func TestQuick(t *testing.T) {
	for change, want := range map[string]bool{
		`{"published": 1}`:             true,
		`{"published": ""}`:            false,
		`{"prep-minutes": 10}`:         true,
		`{"prep-minutes": 10.5}`:       false,
		`{"prep-minutes": "five"}`:     false,
		`{"steps": []}`:                false,
		`{"tools": []}`:                true,
		`{"tools": ["whisk", "oven"]}`: false,
		`{"tools": null}`:              false,
	} {
		var recipe map[string]any
		require.NoError(t, json.Unmarshal([]byte(salad), &recipe))
		require.NoError(t, json.Unmarshal([]byte(change), &recipe))
		assert.Equal(t, want, Quick(recipe), change)
	}
}
