package main

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

var winAndLoss = &report{Results: []result{{Name: "a<b", About: "x || y", Ratios: []ratio{
	{Against: "slow", Speedup: 4, Floor: 2},
	{Against: "fast", Speedup: 0.25, Floor: 1},
}}}}

func TestChartMirrorsWinsAndLosses(t *testing.T) {
	type rect struct {
		X     int    `xml:"x,attr"`
		Width int    `xml:"width,attr"`
		Fill  string `xml:"fill,attr"`
	}
	var svg struct {
		Rects []rect   `xml:"rect"`
		Texts []string `xml:"text"`
	}
	require.NoError(t, xml.Unmarshal([]byte(winAndLoss.chart()), &svg))
	const half = (plotRight - plotLeft) / 2
	require.Subset(t, svg.Rects, []rect{{plotLeft, half, lossColor}, {plotLeft + half, half, winColor}})
	require.Subset(t, svg.Texts, []string{"a<b", "4.00x", "0.25x"})
}

func TestChartRepeatsItsAxisForEachFamily(t *testing.T) {
	ratios := []ratio{{Against: "slow", Speedup: 1.5}}
	r := report{Results: []result{{Name: "a/x", Ratios: ratios}, {Name: "a/y", Ratios: ratios}, {Name: "b/z", Ratios: ratios}}}
	require.Equal(t, 2, strings.Count(r.chart(), ">1x<"))
}

func TestTableReplacesOnlyItself(t *testing.T) {
	page := filepath.Join(t.TempDir(), "page.md")
	require.NoError(t, os.WriteFile(page, []byte("above\n"+tableStart+"stale"+tableEnd+"\nbelow\n"), 0o644))
	require.NoError(t, winAndLoss.saveTable(page))
	got, err := os.ReadFile(page)
	require.NoError(t, err)
	require.Equal(t, "above\n"+tableStart+"\n\n"+winAndLoss.table()+"\n"+tableEnd+"\nbelow\n", string(got))
	require.Contains(t, string(got), "| `a<b` | x \\|\\| y | slow | 4.00x |\n|  |  | fast | 0.25x |\n")

	require.NoError(t, os.WriteFile(page, []byte("no marks"), 0o644))
	require.ErrorContains(t, outputs{table: page}.check(), tableStart)
}
