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
	"github.com/gamx-dev/gamx/internal/run/storage"
)

const requestTimeout = 30 * time.Second

// ErrNoCluster says that there is no kubeconfig.
var ErrNoCluster = errors.New("no cluster is configured: set KUBECONFIG, or pass --kubeconfig")

// The resources that a command can name.
const (
	Problems = "schedulingproblems"
	Plans    = "schedulingplans"
	Studies  = "schedulingstudies"
)

// Parse takes sp/NAME, splan/NAME or sstudy/NAME apart, or the longer forms that kubectl takes and prints. For any
// other argument the resource is empty.
func Parse(argument string) (resource, name string) {
	kind, name, found := strings.Cut(argument, "/")
	switch kind = strings.TrimSuffix(strings.ToLower(kind), "."+v1alpha1.GroupVersion.Group); {
	case !found:
	case kind == "sp", kind == Problems, kind+"s" == Problems:
		resource = Problems
	case kind == "splan", kind == Plans, kind+"s" == Plans:
		resource = Plans
	case kind == "sstudy", kind == Studies, kind == "schedulingstudy":
		resource = Studies
	}
	return resource, name
}

// Config holds kubectl's flags of the same names. Each may be empty.
type Config struct{ Kubeconfig, Context, Namespace string }

// Client talks to one namespace. It needs no discovery, which each pod of a fleet would repeat.
type Client struct {
	api       corev1client.CoreV1Interface
	namespace string
}

// Load reads the kubeconfig as kubectl does, and in a pod finds the pod's own API server.
func (c Config) Load() (config *rest.Config, namespace string, err error) {
	rules := clientcmd.NewDefaultClientConfigLoadingRules()
	rules.ExplicitPath = c.Kubeconfig
	overrides := &clientcmd.ConfigOverrides{CurrentContext: c.Context}
	overrides.Context.Namespace = c.Namespace
	loader := clientcmd.NewNonInteractiveDeferredLoadingClientConfig(rules, overrides)
	if config, err = loader.ClientConfig(); err == nil {
		namespace, _, err = loader.Namespace()
	}
	if clientcmd.IsEmptyConfig(err) {
		err = ErrNoCluster
	}
	return config, namespace, err
}

// Connect sends no request.
func (c Config) Connect() (*Client, error) {
	config, namespace, err := c.Load()
	if err != nil {
		return nil, err
	}
	config.Timeout = requestTimeout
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

// ConfigMapRequest begins a request for a ConfigMap.
func (c *Client) ConfigMapRequest(verb string) *rest.Request {
	return c.api.RESTClient().Verb(verb).Namespace(c.namespace).Resource("configmaps")
}

// Namespace is the one that the client talks to.
func (c *Client) Namespace() string { return c.namespace }

// Problem gets a SchedulingProblem.
func (c *Client) Problem(ctx context.Context, name string) (*v1alpha1.SchedulingProblem, error) {
	var problem v1alpha1.SchedulingProblem
	return &problem, c.placed(c.Request(http.MethodGet, Problems).Name(name).Do(ctx).Into(&problem))
}

// Study gets a SchedulingStudy.
func (c *Client) Study(ctx context.Context, name string) (*v1alpha1.SchedulingStudy, error) {
	var study v1alpha1.SchedulingStudy
	return &study, c.placed(c.Request(http.MethodGet, Studies).Name(name).Do(ctx).Into(&study))
}

// Record gets the record of a SchedulingPlan.
func (c *Client) Record(ctx context.Context, name string) (*storage.Record, error) {
	var plan v1alpha1.SchedulingPlan
	if err := c.Request(http.MethodGet, Plans).Name(name).Do(ctx).Into(&plan); err != nil {
		return nil, c.placed(err)
	}
	return storage.JoinPlan(&plan, func(name string) (*v1alpha1.SchedulingPlanPart, error) {
		var part v1alpha1.SchedulingPlanPart
		return &part, c.placed(c.Request(http.MethodGet, "schedulingplanparts").Name(name).Do(ctx).Into(&part))
	})
}

// ConfigMap gets a ConfigMap.
func (c *Client) ConfigMap(ctx context.Context, name string) (*corev1.ConfigMap, error) {
	configMap, err := c.api.ConfigMaps(c.namespace).Get(ctx, name, metav1.GetOptions{})
	return configMap, c.placed(err)
}

// Version gets an object's resourceVersion alone.
func (c *Client) Version(ctx context.Context, resource, name string) (string, error) {
	var object metav1.PartialObjectMetadata
	err := c.Request(http.MethodGet, resource).Name(name).SetHeader("Accept", "application/json;as=PartialObjectMetadata;g=meta.k8s.io;v=v1").Do(ctx).Into(&object)
	return object.ResourceVersion, c.placed(err)
}

// List gets the metadata of the first few hundred objects of a resource. The selector of labels may be empty.
func (c *Client) List(ctx context.Context, resource, selector string) ([]metav1.PartialObjectMetadata, error) {
	var list metav1.PartialObjectMetadataList
	err := c.Request(http.MethodGet, resource).Param("limit", "200").Param("labelSelector", selector).
		SetHeader("Accept", "application/json;as=PartialObjectMetadataList;g=meta.k8s.io;v=v1").Do(ctx).Into(&list)
	return list.Items, c.placed(err)
}

func (c *Client) placed(err error) error {
	if err != nil {
		return fmt.Errorf("namespace %s: %w", c.namespace, err)
	}
	return nil
}
