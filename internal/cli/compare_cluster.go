package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

// printStoredStudy prints a cluster's study as far as it has come.
func (in *input) printStoredStudy(cmd *cobra.Command, format, name string) (err error) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if !slices.Contains([]string{"output", "namespace", "context", "kubeconfig"}, flag.Name) {
			err = badInputf("--%s is for a study that runs on this computer, and sstudy/%s is only printed", flag.Name, name)
		}
	})
	if err != nil {
		return err
	}
	client, err := in.connect(name)
	if err != nil {
		return err
	}
	study, err := client.Study(cmd.Context(), name)
	if apierrors.IsNotFound(err) {
		return badInput(err)
	} else if err != nil {
		return err
	}
	ready := meta.FindStatusCondition(study.Status.Conditions, v1alpha1.ConditionReady)
	if ready == nil || study.Status.ObservedGeneration != study.Generation {
		return fmt.Errorf("sstudy/%s: the operator has not seen its present spec yet", name)
	}
	study.Kind, study.ManagedFields = v1alpha1.SchedulingStudyKind, nil
	if err := printStudy(cmd, format, study); err != nil {
		return err
	}
	if study.Status.Phase == v1alpha1.PhaseFailed {
		return fmt.Errorf("sstudy/%s has failed with %s: %s", name, ready.Reason, ready.Message)
	} else if !study.Status.Phase.Finished() {
		warnf(cmd, "sstudy/%s is %s with %s: %s", name, study.Status.Phase, ready.Reason, ready.Message)
	}
	return nil
}
