package board

import (
	"cmp"
	"context"
	"errors"
	"mime/multipart"
	"path/filepath"
	"strings"
	"time"

	"github.com/gamx-dev/gamx/examples"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/wholefile"
)

// upload is a file and how to read it. The browser sends it again with each answer, so the board keeps none.
type upload struct {
	// Choices are answers to questions, and the form's own fields.
	Choices []source.Reading `json:"choices"`
	// UseProfile reads by the folder's profile, and KeepProfile replaces that by this reading.
	UseProfile  bool `json:"useProfile"`
	KeepProfile bool `json:"keepProfile"`

	file, plant *formats.File
}

func (u *upload) attach(form *multipart.Form) error {
	for field, file := range map[string]**formats.File{"file": &u.file, "plant": &u.plant} {
		for _, header := range form.File[field] {
			content, err := header.Open()
			if err != nil {
				return err
			}
			loaded, err := formats.Load(header.Filename, content)
			if err = errors.Join(err, content.Close()); err != nil {
				return err
			}
			*file = &loaded
		}
	}
	return nil
}

// profile is nil if the folder has none.
func (b *Board) profile() *formats.File {
	file, err := formats.Open(filepath.Join(b.folder, profileFile))
	if file.Name = profileFile; err != nil {
		return nil
	}
	return &file
}

// options reads a table against the draft's plant. A manifest stands for itself.
func (b *Board) options(u upload) (formats.Options, error) {
	options := formats.Options{Today: time.Now(), Plant: u.plant, Spell: onThePage}
	if u.file == nil {
		return options, errors.New("choose a file")
	}
	if formats.IsManifest(*u.file, options) {
		return formats.Options{}, nil
	}
	if u.UseProfile {
		options.Profile = b.profile()
	}
	if b.checked != nil && u.plant == nil {
		options.Plant = b.shown.PlantFile()
	}
	for _, choice := range u.Choices {
		if err := options.Set(choice.Option, choice.Value); err != nil {
			return options, err
		}
	}
	if options.Plant == nil {
		options.Start = options.Now
	}
	return options, nil
}

// controls names what the page has in the place of each flag.
var controls = map[string]string{
	"now": "the time of the export", "start": "the time of the export", "time-zone": "the time zone", "shifts": "the working hours",
	"unlimited": "a tick at Any number at once", "plant": "the button for the plant's workbook, which is under Plant once there is a plan", "encoding": "the text encoding", "instance": "the sheet",
	"column": "the choice under Read as", "vehicles": "a sheet Vehicles in the plant's workbook", "travel": "a sheet Travel in the plant's workbook",
	"speed": "a speed in the plant's workbook",
}

// onThePage words the reader's advice for a planner who has no flags.
func onThePage(option, value string) string {
	control := cmp.Or(controls[option], "the answer")
	if value != "" {
		control += " (" + value + ")"
	}
	return control
}

// inspection is how an upload is read, and the fields that a column can be taken for.
type inspection struct {
	formats.Inspection
	IsManifest bool     `json:"isManifest"`
	Fields     []string `json:"fields"`
	// Unlisted has the draft's open orders that would leave it.
	Unlisted []string `json:"unlisted"`
}

func (b *Board) inspect(u upload) (any, error) {
	options, err := b.options(u)
	if err != nil {
		return nil, err
	}
	if !formats.IsManifest(*u.file, options) {
		found := inspection{Inspection: formats.Inspect(*u.file, options), Fields: profile.FieldNames}
		if b.checked != nil && len(found.Questions)+len(found.Faults) == 0 {
			if export, fault := onlyProblem(*u.file, options); fault == nil {
				found.Unlisted = b.draft().Unlisted(export)
			}
		}
		return found, nil
	}
	found := inspection{Inspection: formats.Inspection{File: u.file.Name}, IsManifest: true}
	if p, fault := onlyProblem(*u.file, options); fault != nil {
		found.Faults = strings.Split(fault.Error(), "\n")
	} else {
		found.Totals = formats.TotalsOf(p.Spec.Instance, p.Spec.Progress)
	}
	return found, nil
}

// bring makes an upload's orders the draft's.
func (b *Board) bring(ctx context.Context, u upload, consent Consent) error {
	options, err := b.options(u)
	if err != nil {
		return err
	}
	export, err := onlyProblem(*u.file, options)
	if err != nil {
		return err
	}
	var draft planning.Draft
	isManifest, done := formats.IsManifest(*u.file, options), "Brought the orders of "+u.file.Name
	if !isManifest {
		// The plan outlives the day's file.
		export.Name = manifest.Name(filepath.Base(b.folder))
	}
	if isManifest || b.checked == nil {
		draft, _, err = export.AsDraft(ctx)
	} else {
		draft, done, err = b.draft().WithOrders(ctx, export, done, func(assumed string) error {
			return consent.to(Doubt{Key: assumed, Title: "How far is the work?", Text: assumed, Action: "Plan it so"})
		})
	}
	if err == nil && u.KeepProfile && !isManifest {
		err = b.keepProfile(formats.Inspect(*u.file, options))
	}
	if err != nil {
		return err
	}
	b.beforeOrders = b.checked
	return b.commit(draft, done)
}

func (b *Board) keepProfile(found formats.Inspection) error {
	text, err := found.Profile.Text()
	if err != nil || found.Table == nil {
		return err
	}
	return wholefile.Write(filepath.Join(b.folder, profileFile), text)
}

func (b *Board) bringPlant(ctx context.Context, u upload) error {
	if u.plant == nil {
		return errors.New("choose a file")
	}
	draft, done, err := b.draft().WithPlant(ctx, formats.Options{Plant: u.plant, Spell: onThePage})
	if err != nil {
		return err
	}
	return b.commit(draft, done)
}

func (b *Board) bringExample(ctx context.Context) error {
	return b.bring(ctx, upload{file: &formats.File{Name: "the example plant", Data: examples.Plant}}, nil)
}
