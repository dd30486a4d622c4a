package board

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/gamx-dev/gamx/examples"
	"github.com/gamx-dev/gamx/internal/output/erp"
	"github.com/gamx-dev/gamx/internal/output/gantt"
	"github.com/gamx-dev/gamx/internal/output/worklist"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/internal/planning"
)

// download is a file for the browser to save or to print.
type download struct {
	Name    string `json:"name"`
	Content []byte `json:"content"`
	// Notes say what the file leaves out.
	Notes []string `json:"notes"`
}

type handoutRequest struct {
	upload
	Kind string `json:"kind"`
	// For, Day and Shift select the lists, and Zone is the one in which an ERP reads dates.
	For   []string `json:"for"`
	Day   string   `json:"day"`
	Shift string   `json:"shift"`
	Zone  string   `json:"zone"`
}

// handOut writes a file of the published plan. The floor never gets a draft.
func (b *Board) handOut(r handoutRequest) (any, error) {
	if r.Kind == "template" {
		return download{Name: "plant.xlsx", Content: examples.Workbook}, nil
	}
	p := b.official
	if p == nil {
		return nil, errors.New("only a published plan is handed out, and there is none yet")
	}
	var write func(io.Writer) error
	var file download
	switch p.MarkChangesSince(p); r.Kind {
	case "lists.html", "lists.xlsx":
		lists, err := worklist.NewFloor(p, worklist.Selection{For: r.For, Day: r.Day, Shift: r.Shift, Today: time.Now()})
		if err != nil {
			return nil, err
		}
		file.Name, write = r.Kind, map[string]func(io.Writer) error{"lists.html": lists.HTML, "lists.xlsx": lists.XLSX}[r.Kind]
	case "plan.xlsx":
		file.Name, write = r.Kind, func(w io.Writer) error { return worklist.XLSX(w, p) }
	case "chart.html":
		file.Name, write = r.Kind, func(w io.Writer) error { return gantt.HTML(w, p, gantt.View{}) }
	case "table":
		r.plant = b.start.PlantFile()
		options, err := b.options(r.upload)
		if err != nil {
			return nil, err
		}
		file.Name, write = "planned.csv", func(w io.Writer) error {
			if err := planning.WriteDatedTable(w, p, *r.file, options); err != nil {
				first, _, _ := strings.Cut(err.Error(), "\n")
				return fmt.Errorf("this is not the file that the plan was made from, or it was read in another way (%s)", first)
			}
			return nil
		}
	case string(erp.Odoo), string(erp.Odoo16), string(erp.ERPNext):
		dates, err := erp.New(p, erp.System(r.Kind), r.Zone)
		if err != nil {
			return nil, err
		}
		file.Name, file.Notes, write = r.Kind+"-dates.csv", dates.Notes(), dates.Write
		if unknown := dates.LeftOut(); unknown != "" {
			file.Notes = append(file.Notes, unknown)
		}
	default:
		return nil, fmt.Errorf("there is no file of the kind %s", plaintext.Shorten(r.Kind, 40))
	}
	var content bytes.Buffer
	err := write(&content)
	file.Name, file.Content = b.start.Name+"-"+file.Name, content.Bytes()
	return file, err
}
