package board

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/internal/wholefile"
)

// The names in a board's folder.
const (
	planFile    = "plan.yaml"
	plansFolder = "plans"
	draftFile   = "draft.json"
	profileFile = "profile.yaml"
)

var editionFile = regexp.MustCompile(`^plan-\d{4,9}\.yaml$`)

// folder publishes to plan.yaml, and keeps a copy of each plan that it has held.
type folder struct {
	path string
	// content is that of plan.yaml when it was last read, or nil.
	content []byte
	seen    Published
}

// Folder returns the home in a folder, which exists.
func Folder(path string) Home { return &folder{path: path} }

func (f *folder) Name() string { return f.path }

func (f *folder) Look(context.Context) Published {
	content, err := readIfThere(filepath.Join(f.path, planFile))
	if err != nil {
		return Published{Version: "unreadable", Fault: err.Error()}
	}
	if !bytes.Equal(content, f.content) {
		if f.content, f.seen = content, (Published{}); content != nil {
			f.seen.Version = storage.Digest(content)
			if f.seen.Problem, err = readProblem(planFile, content); err != nil {
				f.seen.Fault = err.Error()
			}
		}
	}
	return f.seen
}

// Publish first keeps what plan.yaml holds, which a command or an editor may have written.
func (f *folder) Publish(ctx context.Context, draft planning.Problem, _ Consent) error {
	path := filepath.Join(f.path, planFile)
	var content bytes.Buffer
	old, err := readIfThere(path)
	if err = cmp.Or(err, manifest.WriteYAML(&content, draft.SchedulingProblem)); err != nil {
		return err
	}
	for _, edition := range [][]byte{old, content.Bytes()} {
		if err := f.keep(ctx, edition); err != nil {
			return err
		}
	}
	if err := wholefile.Write(path, content.Bytes()); err != nil {
		return err
	}
	f.content, f.seen = content.Bytes(), Published{Version: storage.Digest(content.Bytes()), Problem: draft}
	return nil
}

// keep adds an edition, unless it is the newest already.
func (f *folder) keep(ctx context.Context, content []byte) error {
	editions, err := f.History(ctx)
	if err != nil || len(content) == 0 {
		return err
	}
	number := 0
	if len(editions) > 0 {
		newest, err := readIfThere(filepath.Join(f.path, plansFolder, editions[0].Name))
		if err != nil || bytes.Equal(newest, content) {
			return err
		}
		_, _ = fmt.Sscanf(editions[0].Name, "plan-%d", &number) // The name has been matched.
	}
	if err := os.MkdirAll(filepath.Join(f.path, plansFolder), 0o777); err != nil {
		return err
	}
	return wholefile.Write(filepath.Join(f.path, plansFolder, fmt.Sprintf("plan-%04d.yaml", number+1)), content)
}

func (f *folder) History(context.Context) (editions []Edition, err error) {
	entries, err := os.ReadDir(filepath.Join(f.path, plansFolder))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && editionFile.MatchString(entry.Name()) {
			editions = append(editions, Edition{entry.Name(), info.ModTime()})
		}
	}
	return newestFirst(editions), nil
}

// newestFirst sorts names that differ only in a number.
func newestFirst(editions []Edition) []Edition {
	slices.SortFunc(editions, func(a, b Edition) int { return cmp.Or(len(b.Name)-len(a.Name), cmp.Compare(b.Name, a.Name)) })
	return editions
}

func (f *folder) Past(_ context.Context, name string) (planning.Problem, error) {
	if !editionFile.MatchString(name) {
		return planning.Problem{}, fmt.Errorf("there is no plan %q", name)
	}
	file, err := formats.Open(filepath.Join(f.path, plansFolder, name))
	if err != nil {
		return planning.Problem{}, err
	}
	return readProblem(name, file.Data)
}

// readIfThere returns nil for a file that does not exist.
func readIfThere(path string) ([]byte, error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	file, err := formats.Open(path)
	return file.Data, err
}

func readProblem(name string, content []byte) (planning.Problem, error) {
	return onlyProblem(formats.File{Name: name, Data: content}, formats.Options{})
}

func onlyProblem(file formats.File, options formats.Options) (planning.Problem, error) {
	problems, err := planning.Read(file, options)
	if err == nil && len(problems) != 1 {
		err = fmt.Errorf("%s holds %d problems, and the board shows one", file.Name, len(problems))
	}
	if err != nil {
		return planning.Problem{}, err
	}
	return problems[0], nil
}
