// Package wholefile replaces a file in one step, so that a failure or a kill leaves the old one whole.
package wholefile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Write makes or replaces the file that a path leads to. A link stays a link.
func Write(path string, content []byte) error {
	target, err := Target(path)
	if err == nil {
		err = replace(target, content)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s, which is left as it was: %w", path, err)
	}
	return nil
}

// Target returns the file that a path leads to, which need not exist yet.
func Target(path string) (string, error) {
	target, err := filepath.EvalSymlinks(path)
	if !errors.Is(err, fs.ErrNotExist) {
		return target, err
	}
	link, notLink := os.Readlink(path)
	if notLink != nil {
		return path, nil //nolint:nilerr // A new file is no link.
	}
	if !filepath.IsAbs(link) {
		// To clean the path would take ".." out of a folder that may be a link itself.
		folder, _ := filepath.Split(path)
		link = folder + link
	}
	return Target(link)
}
