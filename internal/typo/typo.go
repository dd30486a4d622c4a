// Package typo finds the name that a slip of the hand stands for. It imports only the standard
// library, so that the solver may use it too.
package typo

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Nearest returns the position of the first of the names that are closest to a wrong one, or -1 if none is close.
func Nearest(names []string, wrong string) int {
	key := fold(wrong)
	best, most := -1, min(2, (len(key)+1)/3)
	for i, name := range names {
		if edits := editsUpTo(most, key, fold(name)); edits <= most && name != "" {
			best, most = i, edits-1
		}
	}
	return best
}

// Hint words the nearest name for the end of a message. It is empty if no name is close.
func Hint(names []string, wrong string) string {
	if i := Nearest(names, wrong); i >= 0 {
		return fmt.Sprintf(" (did you mean %q?)", names[i])
	}
	return ""
}

// IsNearMiss reports whether two names differ only by their case, by one letter, or by a swap of two.
// Short names differ on purpose, but for a swap. So do those with other digits, such as steel-1 and steel-2, but for an O in place of a 0.
func IsNearMiss(a, b string) bool {
	one, other := fold(a), fold(b)
	if editsUpTo(1, one, other) != 1 || max(len(one), len(other)) < 4 && !slices.Equal(slices.Sorted(slices.Values(one)), slices.Sorted(slices.Values(other))) {
		return slices.Equal(one, other)
	}
	return digits(a) == digits(b) || strings.ReplaceAll(string(one), "o", "0") == strings.ReplaceAll(string(other), "o", "0")
}

func fold(name string) []rune { return []rune(strings.ToLower(strings.TrimSpace(name))) }

func digits(name string) string {
	return strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsDigit(r) }), "")
}

// editsUpTo counts the insertions, deletions, changes and swaps that turn a into b. Past the
// limit it returns some larger number, which keeps it linear in the length.
func editsUpTo(limit int, a, b []rune) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if len(a) == 0 || len(b) == 0 {
		return len(a) + len(b)
	}
	if limit <= 0 {
		return 1
	}
	rest := min(editsUpTo(limit-1, a[1:], b), editsUpTo(limit-1, a, b[1:]), editsUpTo(limit-1, a[1:], b[1:]))
	if len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] {
		rest = min(rest, editsUpTo(limit-1, a[2:], b[2:]))
	}
	return 1 + rest
}
