//go:build !windows

package wholefile

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"

	"github.com/google/renameio/v2"
)

// replace keeps the old file's mode and group, and its owner where this user may.
func replace(path string, content []byte) (err error) {
	draft, err := renameio.NewPendingFile(path, renameio.WithTempDir(filepath.Dir(path)), renameio.WithPermissions(0o666), renameio.WithExistingPermissions())
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, draft.Cleanup()) }()
	if old, err := os.Stat(path); err == nil {
		ids := old.Sys().(*syscall.Stat_t)
		if draft.Chown(int(ids.Uid), int(ids.Gid)) != nil && draft.Chown(-1, int(ids.Gid)) != nil && !hasGroup(draft.File, ids.Gid) {
			return fmt.Errorf("a new file cannot be given its group, %d", ids.Gid)
		}
	}
	if _, err := draft.Write(content); err != nil {
		return err
	}
	return draft.CloseAtomicallyReplace()
}

// hasGroup is for file systems that give every file one group, and refuse to set any.
func hasGroup(file *os.File, group uint32) bool {
	info, err := file.Stat()
	return err == nil && info.Sys().(*syscall.Stat_t).Gid == group
}
