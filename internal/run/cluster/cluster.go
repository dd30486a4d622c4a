// Package cluster talks to an API server for the command and for solver pods.
package cluster

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	corev1client "k8s.io/client-go/kubernetes/typed/core/v1"
	_ "k8s.io/client-go/plugin/pkg/client/auth" // Kubeconfigs may name an OIDC provider.
	"k8s.io/client-go/rest"
	"k8s.io/client-go/tools/clientcmd"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

const requestTimeout = 30 * time.Second

// ErrNoCluster says that there is no kubeconfig.
var ErrNoCluster = errors.New("no cluster is configured: set KUBECONFIG, or pass --kubeconfig")

// ProblemName returns NAME from sp/NAME, or from the longer forms that kubectl takes and prints.
func ProblemName(argument string) (string, bool) {
	kind, name, found := strings.Cut(argument, "/")
	switch strings.TrimSuffix(strings.ToLower(kind), "."+v1alpha1.GroupVersion.Group) {
	case "sp", "schedulingproblem", "schedulingproblems":
		return name, found
	}
	return "", false
}

// Config holds kubectl's flags of the same names. Each may be empty.
type Config struct{ Kubeconfig, Context, Namespace string }

// Client talks to one namespace. It needs no discovery, which each pod of a fleet would repeat.
type Client struct {
	api       corev1client.CoreV1Interface
	namespace string
}

// Connect reads the kubeconfig. It sends no request.
func (c Config) Connect() (*Client, error) {
	rules := clientcmd.NewDefaultClientConfigLoadingRules()
	rules.ExplicitPath = c.Kubeconfig
	overrides := &clientcmd.ConfigOverrides{CurrentContext: c.Context}
	overrides.Context.Namespace = c.Namespace
	loader := clientcmd.NewNonInteractiveDeferredLoadingClientConfig(rules, overrides)
	config, err := loader.ClientConfig()
	if clientcmd.IsEmptyConfig(err) {
		return nil, ErrNoCluster
	} else if err != nil {
		return nil, err
	}
	config.Timeout = requestTimeout
	namespace, _, err := loader.Namespace()
	if err != nil {
		return nil, err
	}
	return New(config, namespace)
}

// New returns a client. It sends no request.
func New(config *rest.Config, namespace string) (*Client, error) {
	api, err := corev1client.NewForConfig(config)
	return &Client{api, namespace}, err
}

// Request begins a request for a resource of gamx.dev. Unknown fields in the answer are ignored,
// since the operator may be newer than this program.
func (c *Client) Request(verb, resource string) *rest.Request {
	return c.api.RESTClient().Verb(verb).AbsPath("apis", v1alpha1.GroupVersion.String()).Namespace(c.namespace).Resource(resource)
}

// Problem gets a SchedulingProblem.
func (c *Client) Problem(ctx context.Context, name string) (*v1alpha1.SchedulingProblem, error) {
	var problem v1alpha1.SchedulingProblem
	return &problem, c.placed(c.Request(http.MethodGet, "schedulingproblems").Name(name).Do(ctx).Into(&problem))
}

// ConfigMap gets a ConfigMap.
func (c *Client) ConfigMap(ctx context.Context, name string) (*corev1.ConfigMap, error) {
	configMap, err := c.api.ConfigMaps(c.namespace).Get(ctx, name, metav1.GetOptions{})
	return configMap, c.placed(err)
}

// ProblemNames lists the first few hundred problems, for completion.
func (c *Client) ProblemNames(ctx context.Context) (names []string, err error) {
	var list metav1.PartialObjectMetadataList
	err = c.Request(http.MethodGet, "schedulingproblems").Param("limit", "200").Do(ctx).Into(&list)
	for _, item := range list.Items {
		names = append(names, item.Name)
	}
	return names, err
}

func (c *Client) placed(err error) error {
	if err != nil {
		return fmt.Errorf("namespace %s: %w", c.namespace, err)
	}
	return nil
}
