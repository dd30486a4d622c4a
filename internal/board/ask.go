package board

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/planning/variant"
)

// maxVariants is as many as fit side by side. The page has the same limit.
const maxVariants = 5

// counting passes on how many of a comparison's runs have ended.
func counting(report func(progress)) func(*v1alpha1.SchedulingStudyStatus) {
	return func(status *v1alpha1.SchedulingStudyStatus) {
		report(progress{Done: int(status.FinishedRunCount), Of: int(status.RunCount)})
	}
}

// advise shows the changes that help, and only names the others. The order may be empty.
func (b *Board) advise(order string) error {
	b.ask("Trying what might help", 0, nil, func(ctx context.Context, p planning.Problem, report func(progress)) (string, []answer, error) {
		advice, err := p.Advise(ctx, order, planning.Budget{Progress: counting(report)})
		if err != nil {
			return "", nil, err
		}
		found, others := []answer{}, map[bool][]string{}
		for _, proposal := range advice.Proposals {
			if !proposal.Helps {
				others[proposal.Unclear] = append(others[proposal.Unclear], proposal.Action)
				continue
			}
			saves, ratio := advice.Gain(proposal)
			found = append(found, answer{
				Title: proposal.Action, Verdict: saves, Remarks: []string{ratio}, IsBest: len(found) == 0, problem: p.WithAnswer(advice.Solved[proposal.Variant.Name]),
			})
		}
		if base, tried := advice.Solved[v1alpha1.BaseVariant]; tried {
			found = append(found, answer{Title: "Nothing added", Remarks: []string{"The draft after the same search. Each saving is counted from this."}, problem: p.WithAnswer(base)})
		}
		if unclear := others[true]; unclear != nil {
			found = append(found, answer{Title: "Tried, with a gain that may be luck", Remarks: unclear})
		}
		if useless := others[false]; useless != nil {
			found = append(found, answer{Title: "Tried, with no gain", Remarks: useless})
		}
		return advice.Summary(), found, nil
	})
	return nil
}

// compareRequest has variants that are named in a planner's words.
type compareRequest struct {
	Variants []v1alpha1.Variant `json:"variants"`
}

var verdicts = map[v1alpha1.Verdict]string{v1alpha1.Gain: "A gain", v1alpha1.NoGain: "No gain", v1alpha1.Loss: "A loss", v1alpha1.Unclear: "Cannot tell: it may be luck"}

func (b *Board) compare(r compareRequest) error {
	if len(r.Variants) > maxVariants {
		return fmt.Errorf("the board compares at most %d variants: for more, use gamx compare", maxVariants)
	}
	// Three seeds measure the search's noise, so that a small gain can show.
	study := &v1alpha1.SchedulingStudy{Spec: v1alpha1.SchedulingStudySpec{Seeds: []int64{1, 2, 3}}}
	titles := map[string]string{v1alpha1.BaseVariant: "The draft, searched again"}
	for i, v := range r.Variants {
		name := fmt.Sprint("variant-", i+1)
		titles[name], v.Name = v.Name, name
		if _, err := b.shown.Vary(v); err != nil {
			return variant.Moved(err, "", fmt.Sprintf("spec.variants[%d]", i))
		}
		study.Spec.Variants = append(study.Spec.Variants, v)
	}
	b.ask("Comparing", 0, nil, func(ctx context.Context, p planning.Problem, report func(progress)) (string, []answer, error) {
		compared, err := planning.Compare(ctx, study, []planning.Problem{p}, planning.Budget{TimeLimit: p.QuickLimit(), Progress: counting(report)})
		if err != nil {
			return "", nil, err
		}
		var found []answer
		for i, row := range compared.Status.Variants {
			a := answer{Title: titles[row.Name], Verdict: verdicts[row.Verdict], IsBest: row.Name == compared.Status.Best}
			if best := slices.IndexFunc(row.Runs, func(run v1alpha1.StudyRun) bool { return row.Seed != nil && run.Seed == *row.Seed }); best >= 0 {
				a.problem = p.WithAnswer(compared.Runs[i][best].Problem)
			} else {
				a.Verdict, a.Remarks = "No plan", strings.Split(row.Message, "\n")
			}
			found = append(found, a)
		}
		return "Each verdict is against the draft after the same search.", found, nil
	})
	return nil
}
