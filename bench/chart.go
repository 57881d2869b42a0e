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
	plotTop      = 48
	familyGap    = 34 // holds a family's name and the labels of the axis
	chartLine    = 18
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
	c := &chart{low: -1, high: 1}
	for _, res := range r.Results {
		for _, x := range res.Ratios {
			c.include(x.Speedup)
		}
	}
	c.text(chartMargin, 24, "start", "exprgen's speed over each rival's, on a log scale. Left of 1x it is slower.")
	c.text(chartMargin, 42, "start", strings.TrimSpace(r.heading()))
	bottom := plotTop
	for rest := r.Results; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].family() == rest[0].family() {
			n++
		}
		bottom, rest = c.panel(bottom+familyGap, rest[:n]), rest[n:]
	}
	return fmt.Sprintf(chartFrame, chartWidth, bottom+chartMargin, paperColor, c.String())
}

const chartFrame = `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="12">
<rect width="%[1]d" height="%[2]d" fill="%[3]s"/>
%[4]s</svg>
`

// family is the part of a workload's name before the slash.
func (r result) family() string {
	family, _, _ := strings.Cut(r.Name, "/")
	return family
}

// panel draws one family of workloads, and returns where it ends. Each has the
// axis again, since the whole chart is taller than a screen.
func (c *chart) panel(top int, results []result) (bottom int) {
	bottom = top
	for _, res := range results {
		bottom += chartLine * len(res.Ratios)
	}
	c.WriteString(`<g font-weight="bold">`)
	c.text(chartMargin, top-6, "start", results[0].family())
	c.WriteString("</g>\n")
	c.axis(top, bottom)
	for _, res := range results {
		c.rect(chartMargin, top, chartWidth-2*chartMargin, 1, gridColor)
		c.text(chartMargin, top+barThickness+2, "start", strings.TrimPrefix(res.Name, res.family()+"/"))
		for _, x := range res.Ratios {
			c.bar(top, x)
			top += chartLine
		}
	}
	return bottom
}

func (c *chart) include(ratio float64) {
	if ratio > 0 {
		c.low, c.high = min(c.low, math.Floor(math.Log2(ratio))), max(c.high, math.Ceil(math.Log2(ratio)))
	}
}

func (c *chart) x(ratio float64) int {
	return plotLeft + int(math.Round((math.Log2(ratio)-c.low)/(c.high-c.low)*(plotRight-plotLeft)))
}

func (c *chart) axis(top, bottom int) {
	step := math.Ceil((c.high - c.low) / maxTicks)
	for power := math.Ceil(c.low/step) * step; power <= c.high; power += step {
		ratio := math.Exp2(power)
		c.rect(c.x(ratio), top, 1, bottom-top, gridColor)
		c.text(c.x(ratio), top-6, "middle", fmt.Sprintf("%.4gx", ratio))
	}
}

func (c *chart) bar(top int, r ratio) {
	baseline, barTop := top+barThickness+2, top+(chartLine-barThickness)/2
	c.text(againstLeft, baseline, "start", r.Against)
	one, end := c.x(1), c.x(r.Speedup)
	if r.Speedup >= 1 {
		c.rect(one, barTop, max(end-one, 1), barThickness, winColor)
		c.text(end+6, baseline, "start", times(r.Speedup))
	} else {
		c.rect(end, barTop, max(one-end, 1), barThickness, lossColor)
		c.text(end-6, baseline, "end", times(r.Speedup))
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
