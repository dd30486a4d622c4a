// Package settings holds the parts of a SchedulingProblem's spec that say how to read its files and
// how to search. They need nothing of Kubernetes, so a program can read a manifest without it.
//
// +kubebuilder:object:generate=true
package settings

// Defaults and limits of a search. The API server fills in no default, so a stored spec equals
// its manifest.
const (
	DefaultTimeLimitSeconds = 60
	DefaultSeed             = 1

	// MaxSeconds is 30 days, the longest time limit.
	MaxSeconds = 2_592_000
)
