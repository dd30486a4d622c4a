// Package operator wires the controller to a manager: caches, leader election, metrics and probes.
package operator

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/runtime"
	builtin "k8s.io/client-go/kubernetes/scheme"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/util/flowcontrol"
	"sigs.k8s.io/controller-runtime/pkg/healthz"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	metricsserver "sigs.k8s.io/controller-runtime/pkg/metrics/server"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/controllers"
)

// Options are the flags of `gamx operator`.
type Options struct {
	Controller controllers.Config
	// Namespaces are those to watch. None means all.
	Namespaces []string

	LeaderElect             bool
	LeaderElectionNamespace string
	MetricsAddress          string
	ProbeAddress            string

	// QPS limits requests to the API server. With 0, its own priority and fairness do.
	QPS   float32
	Burst int
}

// Run runs the operator until the context ends or the lease is lost.
func Run(ctx context.Context, config *rest.Config, options Options) error {
	scheme := runtime.NewScheme()
	if err := errors.Join(builtin.AddToScheme(scheme), v1alpha1.AddToScheme(scheme)); err != nil {
		return err
	}
	mgr, err := manager.New(limited(config, options), manager.Options{
		Scheme:                  scheme,
		Cache:                   controllers.CacheOptions(options.Namespaces),
		Metrics:                 metricsserver.Options{BindAddress: options.MetricsAddress, SecureServing: true, FilterProvider: readersOnly},
		HealthProbeBindAddress:  options.ProbeAddress,
		LeaderElection:          options.LeaderElect,
		LeaderElectionID:        "gamx-operator",
		LeaderElectionNamespace: options.LeaderElectionNamespace,
		// Safe, since the process ends with the manager. A standby takes over at once.
		LeaderElectionReleaseOnCancel: true,
		// A backlog of reports must not hold up the lease.
		LeaderElectionConfig: rest.CopyConfig(config),
	})
	if err != nil {
		return err
	}
	if err := controllers.Setup(ctx, mgr, options.Controller); meta.IsNoMatchError(err) {
		return fmt.Errorf("the gamx.dev CRDs are not installed: %w", err)
	} else if err != nil {
		return err
	}
	if err := errors.Join(mgr.AddHealthzCheck("ping", healthz.Ping), mgr.AddReadyzCheck("cache", cacheFilled(mgr))); err != nil {
		return err
	}
	return mgr.Start(ctx)
}

// limited gives all kinds one limiter. By default each would get its own, of 5 requests a second.
func limited(config *rest.Config, options Options) *rest.Config {
	config = rest.CopyConfig(config)
	config.QPS = -1
	if options.QPS > 0 {
		config.RateLimiter = flowcontrol.NewTokenBucketRateLimiter(options.QPS, options.Burst)
	}
	return config
}

// cacheFilled holds on a standby too, so that a rolling update can go ahead.
func cacheFilled(mgr manager.Manager) healthz.Checker {
	return func(request *http.Request) error {
		ctx, cancel := context.WithTimeout(request.Context(), 500*time.Millisecond)
		defer cancel()
		if !mgr.GetCache().WaitForCacheSync(ctx) {
			return errors.New("the cache is not filled yet")
		}
		return nil
	}
}
