package storage

import (
	"cmp"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

const (
	// MaxPlanObjects is the most objects that one plan takes: the SchedulingPlan and its parts.
	MaxPlanObjects = 100
	// contentBytes of JSON leave an object within the 256 KiB that a client-side apply takes.
	contentBytes = 240_000

	recordVersion = 1
)

// Record is what a plan was made from and what came of it, as a solved problem has them.
type Record struct {
	Version int `json:"version"`
	// Spec is as a snapshot's. It is empty if the input was not at hand when the plan was stored.
	Spec v1alpha1.SchedulingProblemSpec `json:"spec"`
	// Status holds the schedule itself.
	Status v1alpha1.SchedulingProblemStatus `json:"status"`
}

// SplitPlan returns the content of each of a plan's objects, and the plan's digest. The record comes
// first, so that a command reads few parts. A plan that does not fit gives [ErrTooLarge].
func SplitPlan(record Record, activities []v1alpha1.Activity) (contents []v1alpha1.PlanContent, digest string, err error) {
	record.Version = recordVersion
	packed, err := pack(&record)
	if err != nil {
		return nil, "", err
	}
	var used int
	for chunk := range slices.Chunk(base64.StdEncoding.AppendEncode(nil, packed), contentBytes) {
		contents, used = append(contents, v1alpha1.PlanContent{Record: string(chunk)}), len(chunk)
	}
	// It gives up early, since labels can make the JSON far longer than the list is in memory.
	for i := 0; i < len(activities) && len(contents) <= MaxPlanObjects; i++ {
		text, err := json.Marshal(activities[i])
		if err != nil || len(text) > contentBytes {
			return nil, "", cmp.Or(err, ErrTooLarge)
		}
		if used += len(text) + len(","); used > contentBytes {
			contents, used = append(contents, v1alpha1.PlanContent{}), len(text)
		}
		last := &contents[len(contents)-1]
		last.Activities = append(last.Activities, activities[i])
	}
	if len(contents) > MaxPlanObjects {
		return nil, "", ErrTooLarge
	}
	return contents, Digest(packed), nil
}

// PlanPartName names a part, from 1, so that a list gives them in order. With the digest in it, what
// a failed attempt has left is never taken for a part of this plan.
func PlanPartName(plan, digest string, part int32) string {
	return fmt.Sprintf("%s-%.8s-%02d", plan, digest, part)
}

// JoinPlan returns the record that [SplitPlan] was given. It reads no more parts than that takes.
func JoinPlan(plan *v1alpha1.SchedulingPlan, read func(part string) (*v1alpha1.SchedulingPlanPart, error)) (*Record, error) {
	var packed []byte
	for index, content := int32(1), plan.Spec.PlanContent; ; index++ {
		var err error
		packed, err = base64.StdEncoding.AppendDecode(packed, []byte(content.Record))
		if err != nil || len(packed) > MaxPlanObjects*contentBytes {
			return nil, DamagedError{cmp.Or(err, ErrTooLarge)}
		}
		if index > plan.Spec.Parts || Digest(packed) == plan.Spec.Digest {
			break
		}
		part, err := read(PlanPartName(plan.Name, plan.Spec.Digest, index))
		if err != nil {
			return nil, err
		}
		content = part.Spec
	}
	if Digest(packed) != plan.Spec.Digest {
		return nil, DamagedError{errors.New("the record does not have the plan's digest")}
	}
	record, err := unpack[Record](packed)
	switch {
	case err != nil:
		return nil, err
	case record.Version != recordVersion || record.Status.Schedule == nil || record.Status.Plan.Name != plan.Name:
		return nil, DamagedError{fmt.Errorf("it holds no record of version %d with its name and a schedule", recordVersion)}
	}
	record.Status.Plan.Parts, record.Status.Plan.Digest = plan.Spec.Parts, plan.Spec.Digest
	return record, nil
}
