package cli

import (
	"log/slog"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/go-logr/logr"
	"github.com/spf13/cobra"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/util/validation"
	"k8s.io/klog/v2"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/controllers"
	"github.com/gamx-dev/gamx/internal/operator"
	"github.com/gamx-dev/gamx/internal/run/cluster"
)

func newOperatorCommand() *cobra.Command {
	var (
		options            operator.Options
		server             cluster.Config
		defaults, ceilings string
		logLevel           = "info"
	)
	cmd := &cobra.Command{
		Use:   "operator",
		Short: "Run the Kubernetes operator",
		Long:  "Solve the cluster's SchedulingProblems in pods. The Helm chart and the Kustomize install run this.",
		Example: `  gamx operator --solver-image localhost/gamx:latest --watch-namespaces plant-a,plant-b \
    --solver-defaults '{resources: {requests: {cpu: 2}}}'`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := completeOperatorOptions(&options, defaults, ceilings); err != nil {
				return err
			}
			connection, _, err := server.Load()
			if err != nil {
				return err
			}
			startLogging(cmd, map[string]slog.Level{"info": slog.LevelInfo, "debug": slog.LevelDebug}[logLevel])
			leaveMemoryMargin()
			handleSignals(cmd, syscall.SIGINT, syscall.SIGTERM)
			return operator.Run(cmd.Context(), connection, options)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&options.Controller.Image, "solver-image", "", "the solver pods' image, normally the operator's own")
	options.Controller.PullPolicy = corev1.PullIfNotPresent
	choiceFlag(cmd, &options.Controller.PullPolicy, "solver-image-pull-policy", "", "when nodes pull it", "IfNotPresent", "Always", "Never")
	flags.StringSliceVar(&options.Controller.PullSecrets, "solver-image-pull-secrets", nil, "names of pull secrets in each problem's namespace")
	flags.StringVar(&defaults, "solver-defaults", "", "defaults for spec.solver, as YAML or JSON")
	flags.StringVar(&ceilings, "solver-ceilings", "", "the most that a problem may ask for, as YAML or JSON: threads, requests, priorityClassNames and planParts")
	flags.StringSliceVar(&options.Controller.AllowedKeys, "solver-allowed-keys", nil,
		"labels and annotations that spec.solver may have although they choose a sidecar's image, command or volume; a last * matches any ending")
	flags.StringSliceVar(&options.Namespaces, "watch-namespaces", nil, "the namespaces to serve (default all)")
	flags.BoolVar(&options.LeaderElect, "leader-elect", false, "let one of several replicas work at a time")
	flags.StringVar(&options.LeaderElectionNamespace, "leader-election-namespace", "", "the namespace of the lease (default the pod's)")
	flags.StringVar(&options.MetricsAddress, "metrics-bind-address", ":8080", "where to serve /metrics, over HTTPS to readers with a token, or 0 for nowhere")
	flags.StringVar(&options.ProbeAddress, "health-probe-bind-address", ":8081", "where to serve /healthz and /readyz, or 0 for nowhere")
	flags.Float32Var(&options.QPS, "kube-api-qps", 0, "most requests a second to the API server (default no limit but the server's)")
	flags.IntVar(&options.Burst, "kube-api-burst", 100, "requests that may exceed that rate at once")
	flags.IntVar(&options.Controller.Workers, "workers", 16, "problems to reconcile at a time")
	choiceFlag(cmd, &logLevel, "log-level", "", "how much to log", "info", "debug")
	addAPIServer(cmd, &server)
	return cmd
}

// leaveMemoryMargin has the collector aim below GOMEMLIMIT, which a manifest can only set to the
// container's whole limit. That also has to hold the program, and what is allocated during a collection.
func leaveMemoryMargin() {
	debug.SetMemoryLimit(debug.SetMemoryLimit(-1) / 10 * 7)
}

func completeOperatorOptions(options *operator.Options, defaults, ceilings string) error {
	switch {
	case options.Controller.Image == "":
		return badInputf("--solver-image is required")
	case options.Controller.Workers < 1:
		return badInputf("--workers must be at least 1")
	case options.QPS < 0, options.QPS > 0 && options.Burst < 1:
		return badInputf("--kube-api-qps must not be negative, and needs a --kube-api-burst of at least 1")
	}
	for _, namespace := range options.Namespaces {
		if faults := validation.IsDNS1123Label(namespace); len(faults) > 0 {
			return badInputf("--watch-namespaces: %q: %s", namespace, strings.Join(faults, "; "))
		}
	}
	if err := yaml.UnmarshalStrict([]byte(defaults), &options.Controller.Defaults); err != nil {
		return badInputf("--solver-defaults: %w", err)
	}
	options.Controller.Ceilings = controllers.DefaultCeilings()
	if err := yaml.UnmarshalStrict([]byte(ceilings), &options.Controller.Ceilings); err != nil {
		return badInputf("--solver-ceilings: %w", err)
	}
	if err := options.Controller.CheckDefaults(); err != nil {
		return badInputf("--solver-defaults: %w", err)
	}
	return nil
}

func addAPIServer(cmd *cobra.Command, server *cluster.Config) {
	cmd.Flags().StringVar(&server.Kubeconfig, "kubeconfig", "", "the kubeconfig file, outside a pod")
	cmd.Flags().StringVar(&server.Context, "context", "", "the context of that file")
}

// startLogging sends our log, and that of the Kubernetes libraries, to standard error as JSON.
func startLogging(cmd *cobra.Command, level slog.Level) *slog.Logger {
	handler := slog.NewJSONHandler(cmd.ErrOrStderr(), &slog.HandlerOptions{Level: level})
	log.SetLogger(logr.FromSlogHandler(handler))
	klog.SetLogger(logr.FromSlogHandler(handler))
	return slog.New(handler)
}
