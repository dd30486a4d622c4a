package operator

import (
	"context"
	"net/http"
	"strings"
	"time"

	"github.com/go-logr/logr"
	authorizationv1 "k8s.io/api/authorization/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	authorizationclient "k8s.io/client-go/kubernetes/typed/authorization/v1"
	"k8s.io/client-go/rest"
	metricsserver "sigs.k8s.io/controller-runtime/pkg/metrics/server"
)

// readersOnly serves the metrics, which name tenants, to those whom RBAC lets get /metrics.
//
// It asks the API server with the reader's own token. A TokenReview would need a ClusterRole, which
// an install for some namespaces does not have.
func readersOnly(config *rest.Config, _ *http.Client) (metricsserver.Filter, error) {
	anonymous := rest.AnonymousClientConfig(config)
	// A stranger's requests must not use up the rate that the controller has.
	anonymous.RateLimiter, anonymous.QPS, anonymous.Timeout = nil, -1, 10*time.Second
	reviews, err := authorizationclient.NewForConfig(anonymous)
	if err != nil {
		return nil, err
	}
	return func(log logr.Logger, metrics http.Handler) (http.Handler, error) {
		return http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
			allowed, err := mayRead(request.Context(), reviews.RESTClient(), request.Header.Get("Authorization"))
			switch {
			case allowed:
				metrics.ServeHTTP(w, request)
			case apierrors.IsUnauthorized(err):
				http.Error(w, "The metrics need a bearer token that the API server accepts.", http.StatusUnauthorized)
			case err == nil, apierrors.IsForbidden(err):
				http.Error(w, "This token may not get the non-resource URL /metrics.", http.StatusForbidden)
			default:
				log.Error(err, "Cannot check a reader of the metrics")
				http.Error(w, "The API server cannot check the token.", http.StatusServiceUnavailable)
			}
		}), nil
	}, nil
}

func mayRead(ctx context.Context, reviews rest.Interface, authorization string) (bool, error) {
	if !strings.HasPrefix(authorization, "Bearer ") {
		return false, apierrors.NewUnauthorized("no token")
	}
	review := &authorizationv1.SelfSubjectAccessReview{Spec: authorizationv1.SelfSubjectAccessReviewSpec{
		NonResourceAttributes: &authorizationv1.NonResourceAttributes{Verb: "get", Path: "/metrics"},
	}}
	err := reviews.Post().Resource("selfsubjectaccessreviews").SetHeader("Authorization", authorization).Body(review).Do(ctx).Into(review)
	return err == nil && review.Status.Allowed, err
}
