package gantt

import (
	"fmt"
	"html"
	"html/template"
	"strings"
)

// shape is something drawn in a box whose left edge is X, and whose middle is at Y.
type shape struct {
	Class       string
	X, Y, Width float64
	colour
	Text, Note, Tip string
	// Thin shapes lie in one of many lanes.
	Thin, Changed bool
	// Levels are a battery's at the two ends.
	Levels [2]float64
}

// outlines draws each class from its left edge, its width, its fill, the radius of its corners, and a level's top and slope.
var outlines = map[string]string{
	"operation":  `<rect x="%[1]s" y="-10" width="%[2]s" height="20" rx="2.5" fill="%[3]s"/>`,
	"pause":      `<rect x="%[1]s" y="-9.5" width="%[2]s" height="19" fill="%[3]s" fill-opacity="0.2" stroke="%[3]s"/>`,
	"closed":     `<rect x="%[1]s" y="-13" width="%[2]s" height="26" fill="#7d8898" fill-opacity="0.14"/>`,
	"link":       `<path d="M%[1]s 0h%[2]s" stroke="#1b2430" marker-end="url(#arrow)"/>`,
	"fold":       `<path d="M%[1]s -9v18" stroke="#7d8898" stroke-width="2" stroke-dasharray="2 2"/>`,
	"trip":       `<rect x="%[1]s" y="-7.5" width="%[2]s" height="15" rx="%[4]s" fill="%[3]s"/>`,
	"changeover": `<rect x="%[1]s" y="-7.5" width="%[2]s" height="15" fill="url(#hatch)"/>`,
	"setup":      `<rect x="%[1]s" y="-10" width="%[2]s" height="20" fill="%[3]s"/><rect x="%[1]s" y="-10" width="%[2]s" height="20" fill="url(#stripes)"/>`,
	"load":       `<rect x="%[1]s" y="-13" width="%[2]s" height="26" fill="#e69f00" fill-opacity="0.2"/><path d="M%[1]s -13v26m%[2]s 0v-26" stroke="#b07800"/>`,
	"blocked":    `<rect x="%[1]s" y="-7.5" width="%[2]s" height="15" fill="url(#cross)"/>`,
	"hold":       `<rect x="%[1]s" y="-6" width="%[2]s" height="12" fill="%[3]s"/>`,
	"handling":   `<rect x="%[1]s" y="-10" width="%[2]s" height="20" fill="%[3]s" fill-opacity="0.55"/>`,
	"charge":     `<rect x="%[1]s" y="-5.5" width="%[2]s" height="11" rx="2" fill="#d5efe2" stroke="#14804a"/>`,
	"level":      `<path d="M%[1]s 10V%[5]sl%[2]s %[6]sV10z" fill="#8fcfb0" stroke="#8fcfb0" stroke-width="0.5"/>`,
	"downtime":   `<rect x="%[1]s" y="-12" width="%[2]s" height="24" fill="url(#dots)"/>`,
	"empty":      `<path d="M%[1]s 0h%[2]s" stroke="#7d8898" stroke-width="2" stroke-dasharray="3 2"/>`,
	"due":        `<path d="M%[1]s 5l-5-9h10z" fill="%[3]s"/>`,
	"beyond":     `<path d="M%[1]s 0m3-5l9 5-9 5z" fill="%[3]s"/>`,
}

// Markup writes the shape. A template would take seconds for those of a large plan.
func (s shape) Markup() template.HTML {
	var out strings.Builder
	out.Grow(256 + len(s.Tip))
	out.WriteString(`<g class="` + s.Class + `" transform="translate(0 ` + px(s.Y) + ")")
	if s.Thin {
		out.WriteString(" scale(1 .23)")
	}
	out.WriteString(`">`)
	if s.Tip != "" {
		out.WriteString("<title>" + html.EscapeString(s.Tip) + "</title>")
	}
	if s.Class != "" {
		// The radius leaves a short trip its width.
		fmt.Fprintf(&out, outlines[s.Class], px(s.X), px(s.Width), s.Fill, px(min(6, s.Width/3)), px(10-20*s.Levels[0]), px(20*(s.Levels[0]-s.Levels[1])))
	}
	if s.Changed {
		fmt.Fprintf(&out, `<rect x="%s" y="7" width="%s" height="4" fill="#1b2430"/>`, px(s.X), px(s.Width))
	}
	if s.Text != "" && s.Width != 0 {
		fmt.Fprintf(&out, `<text x="%s" y="3.7" text-anchor="middle" font-weight="600" fill="%s">%s</text>`, px(s.X+s.Width/2), s.Ink, html.EscapeString(s.Text))
	} else if s.Text != "" {
		fmt.Fprintf(&out, `<text x="%s" y="3.7" fill="%s">%s</text>`, px(s.X+7), s.Ink, html.EscapeString(s.Text))
	}
	if s.Note != "" {
		fmt.Fprintf(&out, `<text x="%s" y="4" font-size="12" fill="#5d6878">%s</text>`, px(s.X+s.Width+6), html.EscapeString(s.Note))
	}
	out.WriteString("</g>")
	return template.HTML(out.String())
}
