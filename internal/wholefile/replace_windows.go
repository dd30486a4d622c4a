package wholefile

import (
	"bytes"

	"github.com/natefinch/atomic"
)

// replace needs another library here, since renameio has no Windows build.
func replace(path string, content []byte) error {
	return atomic.WriteFile(path, bytes.NewReader(content))
}
