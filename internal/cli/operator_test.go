package cli

import (
	"strings"
	"testing"
)

func TestTheOperatorAndIslandsRefuseBadFlagsByName(t *testing.T) {
	for want, args := range map[string][]string{
		"--solver-image is required": {"operator"},
		"--workers":                  {"operator", "--solver-image=x", "--workers=0"},
		"--kube-api-burst":           {"operator", "--solver-image=x", "--kube-api-qps=5", "--kube-api-burst=0"},
		`"Plant A"`:                  {"operator", "--solver-image=x", "--watch-namespaces=Plant A"},
		`unknown field "image"`:      {"operator", "--solver-image=x", "--solver-defaults={image: y}"},
		`"lots" is not a quantity`:   {"operator", "--solver-image=x", "--solver-defaults={resources: {limits: {cpu: lots}}}"},
		`unknown field "islands"`:    {"operator", "--solver-image=x", "--solver-ceilings={islands: 4}"},
		"nowhere":                    {"island", "--namespace=a", "--run=b", "--snapshot=nowhere"},
	} {
		var stdout, stderr strings.Builder
		// A check that is missing must not lead to the user's cluster.
		args = append(append([]string{"gamx"}, args...), "--kubeconfig=testdata/absent")
		if code := Run(t.Context(), args, nil, &stdout, &stderr); code != exitBadInput || !strings.Contains(stderr.String(), want) {
			t.Errorf("%v: exit status %d and %q, want 2 and %q", args, code, stderr.String(), want)
		}
	}
}
