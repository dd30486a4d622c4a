package plaintext

import (
	"fmt"
	"hash/crc32"
	"io"
	"strconv"
	"strings"
)

// The limits on what is read hold for what is written too, so that every plan can come back in.
const (
	// MaxFileSize is the most bytes of a file.
	MaxFileSize = 128 << 20
	// MaxWorkbookSize is the most bytes that a plan's workbook unpacks to, and MaxWorkbookCells its most cells.
	MaxWorkbookSize, MaxWorkbookCells = 256 << 20, 4_000_000
)

const (
	// BasisSheet is the hidden sheet that holds what a plan was made on, as JSON in base64.
	BasisSheet = "gamx basis"
	// WorkbookSeal is the comment of a workbook's archive, which another program drops when it saves the file.
	WorkbookSeal = "as gamx wrote it"
)

// WriteWithin writes the content of a file, unless it is larger than a limit.
func WriteWithin(w io.Writer, content []byte, limit int) error {
	if len(content) > limit {
		return fmt.Errorf("the file would take %d MiB, and gamx reads at most %d MiB in this format: choose another, or split the problem", len(content)>>20+1, limit>>20)
	}
	_, err := w.Write(content)
	return err
}

// Checksum stands beside a row of a plan's workbook, so that a reader can tell whether the row was
// edited. Stored workbooks depend on how it is computed.
func Checksum(step int, texts ...string) uint32 {
	return crc32.ChecksumIEEE([]byte(strings.Join(texts, "\n") + "\n" + strconv.Itoa(step)))
}
