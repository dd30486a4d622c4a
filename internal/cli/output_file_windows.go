package cli

import (
	"bytes"

	"github.com/natefinch/atomic"
)

// replaceFile needs another library here, since renameio has no Windows build.
func replaceFile(path string, content []byte) error {
	return atomic.WriteFile(path, bytes.NewReader(content))
}
