package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/source"
)

const (
	zipSignature = "PK\x03\x04"
	// compoundSignature starts .xls files, and workbooks with a password.
	compoundSignature = "\xd0\xcf\x11\xe0"
	// entrySignature starts each entry of an archive's directory.
	entrySignature = "PK\x01\x02"
	maxParts       = 10_000
)

// IsWorkbook recognises a workbook by its first bytes.
func IsWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte(zipSignature)) || bytes.HasPrefix(data, []byte(compoundSignature))
}

// archive holds the parts of a workbook by their names in lower case.
type archive map[string]*zip.File

func openArchive(file source.File, most int) (archive, error) {
	if bytes.HasPrefix(file.Data, []byte(compoundSignature)) {
		return nil, errors.New("is an .xls workbook, or has a password: save it as .xlsx without one")
	}
	if bytes.Count(file.Data, []byte(entrySignature)) > maxParts {
		return nil, fmt.Errorf("has more than the limit of %d parts", maxParts)
	}
	directory, err := zip.NewReader(bytes.NewReader(file.Data), int64(len(file.Data)))
	if err != nil {
		return nil, fmt.Errorf("is not an xlsx workbook: %w", err)
	}
	a, size := archive{}, 0
	for _, part := range directory.File {
		// The zip package fails on a part that is longer than it declares.
		if size += int(min(part.UncompressedSize64, uint64(most)+1)); size > most {
			return nil, fmt.Errorf("unpacks to more than the limit of %d MiB", most>>20)
		}
		a[partKey(part.Name)] = part
	}
	return a, nil
}

func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// walk reads a part to its end, so that damage anywhere in it is found. Each part is given out
// once, so that all reading together stays within the archive's size.
func (a archive) walk(name string, enter func(source.Element) error, leave func(name string, text []byte) error) error {
	part := a[partKey(name)]
	if part == nil {
		return fmt.Errorf("its part %s is missing", source.Quote(name))
	}
	delete(a, partKey(name))
	content, err := part.Open()
	if err != nil {
		return err
	}
	data := bytes.NewBuffer(make([]byte, 0, part.UncompressedSize64+bytes.MinRead))
	_, err = data.ReadFrom(content)
	if err := errors.Join(err, content.Close()); err != nil {
		return err
	}
	_, err = source.WalkXML(data.Bytes(), enter, leave)
	return err
}

// relation is a link from one part to another.
type relation struct{ kind, target string }

// relations returns the links of a part by their ids. Those of "" are the archive's own.
func (a archive) relations(of string) (map[string]relation, error) {
	folder, name := path.Split(of)
	links := map[string]relation{}
	return links, a.walk(folder+"_rels/"+name+".rels", func(e source.Element) error {
		if e.Name != "Relationship" {
			return nil
		}
		target := e.Get("Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join(folder, target)
		}
		if links[e.Get("Id")] = (relation{path.Base(e.Get("Type")), target}); len(links) > maxParts {
			return fmt.Errorf("it has more than the limit of %d parts", maxParts)
		}
		return nil
	}, nil)
}

func targetOf(links map[string]relation, kind string) string {
	for _, id := range slices.Sorted(maps.Keys(links)) {
		if links[id].kind == kind {
			return links[id].target
		}
	}
	return ""
}
