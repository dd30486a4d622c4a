package source

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Choose returns the position of the instance that the user wants among those of a file. They
// may give its name or its position, and need give nothing where there is only one.
func (o Options) Choose(file string, names []string) (int, error) {
	wanted := o.Instance
	if wanted == "" && len(names) == 1 {
		return 0, nil
	}
	if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, wanted) }); i >= 0 && wanted != "" {
		return i, nil
	}
	if position, err := strconv.Atoi(wanted); err == nil && position >= 1 && position <= len(names) {
		return position - 1, nil
	}
	at, list := Place{File: file}, ListNames(names)
	if wanted == "" {
		return 0, at.Faultf(shop.Ambiguous, "holds %d instances; choose one with %s: %s", len(names), o.Flag("instance", ""), list)
	}
	return 0, at.Errorf("has no instance %s; it holds: %s", Quote(wanted), list)
}

var bareName = regexp.MustCompile(`^[\pL\pN_.-]+$`)

// ListNames parts names by spaces, and quotes those that would not be one word in a shell.
func ListNames(names []string) string {
	words := slices.Clone(names)
	for i, name := range names {
		if !bareName.MatchString(name) {
			words[i] = strconv.Quote(name)
		}
	}
	return strings.Join(words, " ")
}

// Some quotes the first few of many names.
func Some(names []string) string { return Few(names, 12, Quote) }

// Few lists the first names, each as spell writes it, and counts the others.
func Few(names []string, most int, spell func(string) string) string {
	var words []string
	for _, name := range names[:min(len(names), most)] {
		words = append(words, spell(name))
	}
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(words, ", "), len(names)-most)
	}
	return strings.Join(words, ", ")
}
