package controllers

import (
	"fmt"
	"maps"
	"strconv"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/island"
	"github.com/gamx-dev/gamx/internal/run/storage"
)

const (
	solverContainer = "solver"
	snapshotVolume  = "snapshot"
	snapshotFolder  = "/snapshot"

	annotationJobDigest    = "gamx.dev/job-digest"
	annotationConfigDigest = "gamx.dev/config-digest"
)

// newJob returns the Job of the status's run. It has no activeDeadlineSeconds, which would count
// the wait for a node.
func newJob(p *v1alpha1.SchedulingProblem, status *v1alpha1.SchedulingProblemStatus, config Config, operations int, ranges []corev1.LimitRange) (*batchv1.Job, error) {
	if err := config.checkKeys(p.Spec.Solver); err != nil {
		return nil, err
	}
	settings := withDefaults(p.Spec.Solver, config.Defaults)
	size, err := sizePod(settings, operations, planning.Options(&p.Spec).Parameters.PopulationSize)
	if err != nil {
		return nil, err
	}
	size.fit(ranges, settings.Resources)
	if err := config.holdToCeilings(settings, size, status.IslandCount); err != nil {
		return nil, err
	}
	run := status.Run.Name
	objectMeta := childMeta(p, run, run)
	objectMeta.Labels = merge(settings.Labels, kueueLabels(p), objectMeta.Labels)
	objectMeta.Annotations = merge(settings.Annotations, map[string]string{
		annotationJobDigest: jobDigest(p), annotationConfigDigest: configDigest(config),
	})
	return &batchv1.Job{
		ObjectMeta: objectMeta,
		Spec: batchv1.JobSpec{
			CompletionMode: new(batchv1.IndexedCompletion),
			Completions:    new(status.IslandCount),
			Parallelism:    new(status.IslandCount),
			// Not backoffLimitPerIndex: with it, a failed pod keeps its finalizer until it is replaced,
			// which a namespace that is being deleted never allows.
			BackoffLimit:     new(max(0, allowedCrashes(&p.Spec)-status.Run.Crashes)),
			PodFailurePolicy: podFailurePolicy(),
			Template: corev1.PodTemplateSpec{
				ObjectMeta: metav1.ObjectMeta{
					Labels:      merge(settings.Labels, childLabels(p, run)),
					Annotations: merge(autoscalerHints(&p.Spec), settings.Annotations, map[string]string{annotationProblem: p.Name}),
				},
				Spec: podSpec(status, settings, config, size),
			},
		},
	}, nil
}

func allowedCrashes(spec *v1alpha1.SchedulingProblemSpec) int32 {
	return ptr.Deref(spec.BackoffLimit, v1alpha1.DefaultBackoffLimit) * planning.Islands(spec)
}

// autoscalerHints ask that a short run's node be kept. An eviction costs an island its population,
// and the node is soon free anyway.
func autoscalerHints(spec *v1alpha1.SchedulingProblemSpec) map[string]string {
	if planning.TimeLimit(spec) > 10*time.Minute {
		return nil
	}
	return map[string]string{"karpenter.sh/do-not-disrupt": "true", "cluster-autoscaler.kubernetes.io/safe-to-evict": "false"}
}

// podFailurePolicy ignores disruptions, and replaces no pod that never reached the API server:
// by then the time limit is spent.
func podFailurePolicy() *batchv1.PodFailurePolicy {
	onExit := func(code int32) *batchv1.PodFailurePolicyOnExitCodesRequirement {
		return &batchv1.PodFailurePolicyOnExitCodesRequirement{ContainerName: new(solverContainer), Operator: batchv1.PodFailurePolicyOnExitCodesOpIn, Values: []int32{code}}
	}
	disruption := []batchv1.PodFailurePolicyOnPodConditionsPattern{{Type: corev1.DisruptionTarget, Status: corev1.ConditionTrue}}
	return &batchv1.PodFailurePolicy{Rules: []batchv1.PodFailurePolicyRule{
		{Action: batchv1.PodFailurePolicyActionIgnore, OnPodConditions: disruption},
		{Action: batchv1.PodFailurePolicyActionIgnore, OnExitCodes: onExit(island.ExitInterrupted)},
		{Action: batchv1.PodFailurePolicyActionFailJob, OnExitCodes: onExit(island.ExitUnreachable)},
	}}
}

func podSpec(status *v1alpha1.SchedulingProblemStatus, settings v1alpha1.SolverPod, config Config, size podSize) corev1.PodSpec {
	spec := corev1.PodSpec{
		RestartPolicy:                 corev1.RestartPolicyNever,
		ServiceAccountName:            solverAccount,
		AutomountServiceAccountToken:  new(true),
		EnableServiceLinks:            new(false),
		TerminationGracePeriodSeconds: new(int64(island.ShutdownGrace.Seconds())),
		SecurityContext: &corev1.PodSecurityContext{
			RunAsNonRoot:   new(true),
			SeccompProfile: &corev1.SeccompProfile{Type: corev1.SeccompProfileTypeRuntimeDefault},
		},
		Containers:        []corev1.Container{container(status, config, size)},
		Volumes:           []corev1.Volume{snapshotParts(status.Run)},
		NodeSelector:      settings.NodeSelector,
		Tolerations:       settings.Tolerations,
		Affinity:          settings.Affinity,
		PriorityClassName: settings.PriorityClassName,
	}
	for _, constraint := range settings.TopologySpreadConstraints {
		if constraint.LabelSelector == nil {
			constraint.LabelSelector = &metav1.LabelSelector{MatchLabels: map[string]string{v1alpha1.LabelRun: status.Run.Name}}
		}
		spec.TopologySpreadConstraints = append(spec.TopologySpreadConstraints, constraint)
	}
	for _, secret := range config.PullSecrets {
		spec.ImagePullSecrets = append(spec.ImagePullSecrets, corev1.LocalObjectReference{Name: secret})
	}
	return spec
}

func container(status *v1alpha1.SchedulingProblemStatus, config Config, size podSize) corev1.Container {
	env := []corev1.EnvVar{
		fieldVariable("POD_NAMESPACE", "metadata.namespace"),
		fieldVariable("POD_NAME", "metadata.name"),
		fieldVariable("ISLAND_INDEX", "metadata.annotations['"+batchv1.JobCompletionIndexAnnotation+"']"),
	}
	if limit := size.resources.Limits.Memory(); !limit.IsZero() {
		env = append(env, corev1.EnvVar{Name: "GOMEMLIMIT", Value: strconv.FormatInt(limit.Value()/10*9, 10)})
	}
	return corev1.Container{
		Name:            solverContainer,
		Image:           config.Image,
		ImagePullPolicy: config.PullPolicy,
		Args: []string{
			"island", "--namespace=$(POD_NAMESPACE)", "--pod=$(POD_NAME)", "--index=$(ISLAND_INDEX)",
			"--run=" + status.Run.Name, "--snapshot=" + snapshotFolder,
			fmt.Sprint("--threads=", size.threads), fmt.Sprint("--used=", planning.Duration(status.SolvingSeconds)),
		},
		Env:                      env,
		Resources:                size.resources,
		VolumeMounts:             []corev1.VolumeMount{{Name: snapshotVolume, MountPath: snapshotFolder, ReadOnly: true}},
		TerminationMessagePolicy: corev1.TerminationMessageFallbackToLogsOnError,
		SecurityContext: &corev1.SecurityContext{
			AllowPrivilegeEscalation: new(false),
			ReadOnlyRootFilesystem:   new(true),
			Capabilities:             &corev1.Capabilities{Drop: []corev1.Capability{"ALL"}},
		},
	}
}

func fieldVariable(name, path string) corev1.EnvVar {
	return corev1.EnvVar{Name: name, ValueFrom: &corev1.EnvVarSource{FieldRef: &corev1.ObjectFieldSelector{FieldPath: path}}}
}

// snapshotParts has the kubelet fetch the snapshot, so that pods need no right to ConfigMaps.
func snapshotParts(run *v1alpha1.Run) corev1.Volume {
	var sources []corev1.VolumeProjection
	for index := range int(run.SnapshotParts) {
		sources = append(sources, corev1.VolumeProjection{ConfigMap: &corev1.ConfigMapProjection{
			LocalObjectReference: corev1.LocalObjectReference{Name: storage.PartName(snapshotName(run.Name), index)},
			Items:                []corev1.KeyToPath{{Key: storage.SnapshotKey, Path: strconv.Itoa(index)}},
		}})
	}
	return corev1.Volume{Name: snapshotVolume, VolumeSource: corev1.VolumeSource{Projected: &corev1.ProjectedVolumeSource{Sources: sources}}}
}

// merge returns a new map, in which later layers win.
func merge[K comparable, V any](layers ...map[K]V) map[K]V {
	merged := map[K]V{}
	for _, layer := range layers {
		maps.Copy(merged, layer)
	}
	return merged
}
