// Package manifest names SchedulingProblems, and writes them as kubectl takes them.
package manifest

import (
	"cmp"
	"path/filepath"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/validation"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/solver/shop"
)

// StandardInput is the file name of what is read from standard input.
const StandardInput = "standard input"

// New returns a problem with the default settings, named after any text.
func New(name string, instance *shop.Instance) *v1alpha1.SchedulingProblem {
	return &v1alpha1.SchedulingProblem{
		TypeMeta:   metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: v1alpha1.SchedulingProblemKind},
		ObjectMeta: metav1.ObjectMeta{Name: Name(name)},
		Spec:       v1alpha1.SchedulingProblemSpec{Instance: instance},
	}
}

// IsValidName reports whether Kubernetes takes a name for an object.
func IsValidName(name string) bool { return len(validation.IsDNS1123Subdomain(name)) == 0 }

// Name turns any text into an object's name: "Week 12 (Säge)" becomes week-12-sage.
func Name(text string) string {
	words := strings.Fields(strings.Map(func(r rune) rune {
		switch r = unicode.ToLower(r); {
		case 'a' <= r && r <= 'z', '0' <= r && r <= '9':
			return r
		case unicode.Is(unicode.Mn, r):
			return -1
		}
		return ' '
	}, norm.NFKD.String(text)))
	name := strings.Join(words, "-")
	return cmp.Or(strings.TrimSuffix(name[:min(len(name), validation.DNS1123LabelMaxLength)], "-"), "problem")
}

// NameOfFile names the problem of a file that gives no name.
func NameOfFile(file, instance string) string {
	base := strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
	if file == StandardInput {
		base = "problem"
	}
	if strings.Trim(instance, "0123456789") != "" {
		return Name(instance)
	}
	return Name(base + " " + instance)
}
