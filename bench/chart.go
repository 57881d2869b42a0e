package main

import (
	"fmt"
	"html"
	"math"
	"strings"
)

// The chart's layout, in pixels.
const (
	chartWidth   = 880
	chartMargin  = 16
	againstLeft  = 230
	plotLeft     = 440 // leaves room for the figure of the greatest loss
	plotRight    = 820
	plotTop      = 84
	chartLine    = 20
	barThickness = 12
)

// The chart paints its own background, since a page's theme need not be the browser's.
const (
	paperColor = "#ffffff"
	inkColor   = "#1f2328"
	gridColor  = "#d1d9e0"
	winColor   = "#2f7fd1"
	lossColor  = "#d9690f"
)

// maxTicks keeps the labels of the axis apart.
const maxTicks = 9

// A chart is an SVG image being drawn. Its axis runs from 2^low to 2^high.
type chart struct {
	strings.Builder
	low, high float64
}

// chart draws every ratio as a bar from 1x on a log scale, so that a loss looks as large as the same gain.
func (r *report) chart() string {
	c, bottom := &chart{low: -1, high: 1}, plotTop
	for _, res := range r.Results {
		for _, x := range res.Ratios {
			c.include(x.Speedup)
			c.include(x.Floor)
			bottom += chartLine
		}
	}
	height := bottom + chartMargin
	fmt.Fprintf(c, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="12">`+"\n", chartWidth, height)
	c.rect(0, 0, chartWidth, height, paperColor)
	c.text(chartMargin, 24, "start", "exprgen's speed over each rival's, on a log scale. Left of 1x it is slower. A black tick marks a floor.")
	c.text(chartMargin, 42, "start", strings.TrimSpace(r.heading()))
	c.axis(bottom)
	top := plotTop
	for _, res := range r.Results {
		c.rect(chartMargin, top, chartWidth-2*chartMargin, 1, gridColor)
		c.text(chartMargin, top+barThickness+2, "start", res.Name)
		for _, x := range res.Ratios {
			c.bar(top, x)
			top += chartLine
		}
	}
	return c.String() + "</svg>\n"
}

func (c *chart) include(ratio float64) {
	if ratio > 0 {
		c.low, c.high = min(c.low, math.Floor(math.Log2(ratio))), max(c.high, math.Ceil(math.Log2(ratio)))
	}
}

func (c *chart) x(ratio float64) int {
	return plotLeft + int(math.Round((math.Log2(ratio)-c.low)/(c.high-c.low)*(plotRight-plotLeft)))
}

func (c *chart) axis(bottom int) {
	step := math.Ceil((c.high - c.low) / maxTicks)
	for power := math.Ceil(c.low/step) * step; power <= c.high; power += step {
		ratio := math.Exp2(power)
		c.rect(c.x(ratio), plotTop, 1, bottom-plotTop, gridColor)
		c.text(c.x(ratio), plotTop-8, "middle", fmt.Sprintf("%.4gx", ratio))
	}
}

func (c *chart) bar(top int, r ratio) {
	baseline, barTop := top+barThickness+2, top+(chartLine-barThickness)/2
	c.text(againstLeft, baseline, "start", r.Against)
	one, end := c.x(1), c.x(r.Speedup)
	floor := end
	if r.Floor > 0 {
		floor = c.x(r.Floor)
	}
	if r.Speedup >= 1 {
		c.rect(one, barTop, max(end-one, 1), barThickness, winColor)
		c.text(max(end, floor)+6, baseline, "start", times(r.Speedup))
	} else {
		c.rect(end, barTop, max(one-end, 1), barThickness, lossColor)
		c.text(min(end, floor)-6, baseline, "end", times(r.Speedup))
	}
	if r.Floor > 0 {
		c.rect(floor-1, barTop-2, 2, barThickness+4, inkColor)
	}
}

func (c *chart) rect(x, y, width, height int, color string) {
	fmt.Fprintf(c, `<rect x="%d" y="%d" width="%d" height="%d" fill="%s"/>`+"\n", x, y, width, height, color)
}

func (c *chart) text(x, y int, anchor, text string) {
	fmt.Fprintf(c, `<text x="%d" y="%d" text-anchor="%s" fill="%s">%s</text>`+"\n", x, y, anchor, inkColor, html.EscapeString(text))
}

// times formats a ratio to about three digits.
func times(ratio float64) string {
	if ratio >= 10 {
		return fmt.Sprintf("%.1fx", ratio)
	}
	return fmt.Sprintf("%.2fx", ratio)
}
