// Package planning is the one way to plan. The commands and the operator call it, so that each
// default is decided once. It prints nothing: notes and faults are values, each with its place.
//
// A [Problem] is read (read.go), edited (edit.go), prepared and solved (solve.go), and then shown
// (plan.go) or verified (verify.go). The operator solves in pods, and shares the preparation and
// the status (status.go). Variants of a problem (vary.go) are compared in a study (study.go, rank.go,
// compare.go), and advice proposes and tries its own (advise.go, fleet.go). Package [request] has what needs no Kubernetes type.
package planning
