package storage

import (
	"errors"
	"fmt"

	"github.com/gamx-dev/gamx/solver/shop"
)

// The most that is packed or unpacked. Length alone is no bound on memory: the three bytes `{},`
// decode to a whole job.
const (
	maxJSONBytes   = 128 << 20
	maxJSONObjects = 1_500_000
	maxJSONValues  = 8_000_000
	// maxJSONList is the longest list that a valid spec has, a machine's setups.
	maxJSONList  = shop.MaxSetups
	maxJSONDepth = 16
)

// ErrTooLarge is wrapped by the error for a snapshot or a schedule that is past these limits.
var ErrTooLarge = errors.New("is too large to store")

// jsonLimits is a writer that fails once the JSON written to it is past a limit.
type jsonLimits struct {
	bytes, objects, values int
	// commas counts those of each list and object that is open.
	commas            []int
	inString, escaped bool
}

func (l *jsonLimits) Write(text []byte) (int, error) {
	l.bytes += len(text)
	for _, c := range text {
		switch open := len(l.commas); {
		case l.escaped:
			l.escaped = false
		case l.inString:
			l.escaped, l.inString = c == '\\', c != '"'
		case c == '"':
			l.inString = true
		case c == '{' || c == '[':
			if open == maxJSONDepth {
				return 0, tooMany(maxJSONDepth, "levels")
			}
			l.commas = append(l.commas, 0)
			l.values++
			if c == '{' {
				l.objects++
			}
		case open == 0:
		case c == '}' || c == ']':
			l.commas = l.commas[:open-1]
		case c == ',':
			l.values++
			if l.commas[open-1]++; l.commas[open-1] == maxJSONList {
				return 0, tooMany(maxJSONList, "items in a list")
			}
		}
	}
	switch {
	case l.bytes > maxJSONBytes:
		return 0, tooMany(maxJSONBytes, "bytes")
	case l.objects > maxJSONObjects:
		return 0, tooMany(maxJSONObjects, "objects")
	case l.values > maxJSONValues:
		return 0, tooMany(maxJSONValues, "values")
	}
	return len(text), nil
}

func tooMany(limit int, what string) error {
	return fmt.Errorf("%w: as JSON it has more than %d %s", ErrTooLarge, limit, what)
}
