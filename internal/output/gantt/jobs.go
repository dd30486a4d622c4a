package gantt

import (
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

// colour is a fill, the ink that can be read on it, and the nearest pair among a terminal's 256.
type colour struct {
	Fill              string `json:"fill"`
	Ink               string `json:"ink"`
	termFill, termInk int
}

const (
	dark  = "#10161f"
	light = "#ffffff"
)

// palette is Paul Tol's "light" scheme, made for labelled cells and colour-blind readers, and two
// darker colours from his other schemes. No palette tells a hundred jobs apart, so bars are also
// labelled.
var palette = []colour{
	{"#77aadd", dark, 110, 16},
	{"#ee8866", dark, 209, 16},
	{"#eedd88", dark, 222, 16},
	{"#44bb99", dark, 72, 16},
	{"#aa4499", light, 132, 231},
	{"#99ddff", dark, 117, 16},
	{"#bbcc33", dark, 149, 16},
	{"#ffaabb", dark, 217, 16},
	{"#4477aa", light, 25, 231},
	{"#aaaa00", dark, 142, 16},
}

// job is how an order is shown. Its lots have its colour.
type job struct {
	*plan.Job
	colour
	// Label is the job's name, and Code stands for it where the name does not fit.
	Label, Code string
	// Shade is the colour's place in the palette.
	Shade  int
	Tip    string
	Answer plan.Answer
}

func styleJobs(p *plan.Plan) []*job {
	jobs, shades := p.Orders, shadesOf(p)
	labels := make([]string, len(jobs))
	for i, j := range jobs {
		labels[i] = plaintext.Escape(j.Name)
	}
	styled := make([]*job, len(jobs))
	for i, code := range codes(labels) {
		shade := shades[i]
		styled[i] = &job{Job: jobs[i], colour: palette[shade], Label: labels[i], Code: code, Shade: shade, Answer: p.Answer(jobs[i])}
		styled[i].Tip = jobTip(p, styled[i])
		styled[i].Answer.Order = plaintext.Escape(styled[i].Answer.Order)
	}
	return styled
}

// shadesOf deals out the palette in turn. Once it repeats, a job takes the next colour that the
// fewest bars beside its own have.
func shadesOf(p *plan.Plan) []int {
	earlierNeighbours := make([][]int, len(p.Jobs))
	for _, resource := range p.Resources() {
		for i := 1; i < len(resource.Tasks); i++ {
			if a, b := resource.Tasks[i-1].Job.Index, resource.Tasks[i].Job.Index; a != b {
				earlierNeighbours[max(a, b)] = append(earlierNeighbours[max(a, b)], min(a, b))
			}
		}
	}
	shades := make([]int, len(p.Jobs))
	for i, neighbours := range earlierNeighbours {
		clashes := make([]int, len(palette))
		for _, neighbour := range neighbours {
			clashes[shades[neighbour]]++
		}
		shades[i] = i % len(palette)
		for offset := range palette {
			if next := (i + offset) % len(palette); clashes[next] < clashes[shades[i]] {
				shades[i] = next
			}
		}
	}
	return shades
}

// fitting returns the name of a bar's job if it fits that many columns, else its code, else nothing.
func (b bar) fitting(columns int) string {
	return firstFitting(columns, b.Job.Label+b.Lot, b.Job.Code+b.Lot, b.Job.Code)
}

func firstFitting(columns int, texts ...string) string {
	for _, text := range texts {
		if plaintext.Width(text) <= columns {
			return text
		}
	}
	return ""
}

// codes returns short, distinct labels that recall the names: "12" for order-12, or "g1" and "s1"
// for gear-1 and shaft-1. Where no such rule tells all names apart, they are numbered.
func codes(names []string) []string {
	short, taken := make([]string, len(names)), map[string]bool{}
	for letters := range 5 {
		uses := map[string]int{}
		for _, name := range names {
			uses[abbreviate(name, letters)]++
		}
		for i, name := range names {
			code := abbreviate(name, letters)
			if short[i] == "" && code != "" && uses[code] == 1 && !taken[code] && plaintext.Width(code) <= 5 {
				short[i], taken[code] = code, true
			}
		}
	}
	if len(taken) < len(names) {
		for i := range short {
			short[i] = "#" + strconv.Itoa(i+1)
		}
	}
	return short
}

// abbreviate keeps the name's first letters, and the number at its end.
func abbreviate(name string, letters int) string {
	stem := strings.TrimRight(name, "0123456789")
	head := []rune(strings.Join(strings.Fields(stem), ""))
	return string(head[:min(letters, len(head))]) + name[len(stem):]
}
