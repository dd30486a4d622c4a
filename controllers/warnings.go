package controllers

import (
	"strings"

	corev1 "k8s.io/api/core/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

// warnAbout tells what was understood in the input of a run that has just been created, and its notes.
func (p *pass) warnAbout(in input) {
	if len(in.notes) > 0 {
		p.event(p.problem, corev1.EventTypeWarning, v1alpha1.ReasonInstanceWarning, in.notes.Error())
	}
	if len(in.summary) > 0 {
		p.event(p.problem, corev1.EventTypeNormal, v1alpha1.ReasonInstanceRead, strings.Join(in.summary, "\n"))
	}
	for _, note := range in.start.notes {
		p.event(p.problem, corev1.EventTypeWarning, string(note.Code), note.String())
	}
}
