package golden

import (
	"encoding/json"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestExplainMethod(t *testing.T) {
	o := &Order{Price: 7, Address: &Address{Country: "FR"}}
	assert.Equal(t, `true: price > limit and (address.country != Home or not forget(o))
  true: price > limit  where price = 7, limit = 5
  true: address.country != Home or not forget(o)
    true: address.country != Home  where address.country = "FR"
    skipped: not forget(o)`, fmt.Sprint(OrderSuspectExplain(o, 5)))
	assert.NotNil(t, o.Address)
}

func TestExplainNullAndNaN(t *testing.T) {
	e := TaggedExplain(&Order{Discount: math.NaN()})
	text, err := json.Marshal(e.Parts[1])
	require.NoError(t, err)
	assert.JSONEq(t, `{"clause": "Discount > 0.5", "holds": false, "values": [{"text": "Discount", "value": "NaN"}]}`, string(text))
	assert.Equal(t, `unknown: Meta["tag"] == "gift"  where Meta["tag"] = null`, e.Parts[0].Parts[0].String())
}

func TestExplainRuleOfSet(t *testing.T) {
	o := &Order{Tags: []string{"gift"}}
	assert.Equal(t, `true: "gift" in tags  where tags = ["gift"]`, ReviewExplain(ReviewGift, o).String())
	assert.Equal(t, "false: quantity > 100  where quantity = null", ReviewExplain(ReviewLarge, nil).String())
	for _, invalid := range []ReviewRule{-1, 0, 3} {
		assert.Equal(t, "false: "+invalid.String(), ReviewExplain(invalid, o).String())
	}
}
