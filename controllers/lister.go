package controllers

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/apis/meta/internalversion"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/watch"
	toolscache "k8s.io/client-go/tools/cache"
	"k8s.io/client-go/tools/pager"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

// A page is decoded whole, and a problem or a study may have 1.5 MiB.
const problemsPerPage, othersPerPage = 10, 100

// lister fills one informer. It lists in pages that it slims one by one, and takes a watched
// namespace that it may not read for an empty one.
type lister struct {
	server     toolscache.ListerWatcherWithContext
	pageSize   int64
	namespaces []string
}

func newInformer(namespaces []string) func(toolscache.ListerWatcher, runtime.Object, time.Duration, toolscache.Indexers) toolscache.SharedIndexInformer {
	return func(server toolscache.ListerWatcher, example runtime.Object, resync time.Duration, indexers toolscache.Indexers) toolscache.SharedIndexInformer {
		l := &lister{server: toolscache.ToListerWatcherWithContext(server), pageSize: othersPerPage, namespaces: namespaces}
		switch example.(type) {
		case *v1alpha1.SchedulingProblem, *v1alpha1.SchedulingStudy:
			l.pageSize = problemsPerPage
		}
		return toolscache.NewSharedIndexInformer(&toolscache.ListWatch{ListWithContextFunc: l.list, WatchFuncWithContext: l.watch}, example, resync, indexers)
	}
}

// list is used where the API server has no streaming lists. It asks for the newest version, since
// for any other the server may ignore the limit.
func (l *lister) list(ctx context.Context, _ metav1.ListOptions) (runtime.Object, error) {
	all, _, err := (&pager.ListPager{PageSize: l.pageSize, PageFn: l.page}).ListWithAlloc(ctx, metav1.ListOptions{})
	if l.isLockedOut(ctx, err) {
		// The watch that follows fails too, so the reflector lists again, within a minute.
		return &internalversion.List{}, nil
	}
	return all, err
}

func (l *lister) page(ctx context.Context, options metav1.ListOptions) (runtime.Object, error) {
	page, err := l.server.ListWithContext(ctx, options)
	if err != nil {
		return nil, err
	}
	return page, meta.EachListItem(page, func(item runtime.Object) error {
		_, err := slim(item)
		return err
	})
}

func (l *lister) watch(ctx context.Context, options metav1.ListOptions) (watch.Interface, error) {
	watcher, err := l.server.WatchWithContext(ctx, options)
	if err != nil {
		return nil, err
	}
	if namespace, was := unreadableNamespaces.LoadAndDelete(l); was {
		log.FromContext(ctx).Info("Can read a watched namespace again", "namespace", namespace)
	}
	return watcher, nil
}

// isLockedOut records an answer that says so. A cache is not filled until each of its namespaces
// is, so one deleted namespace or RoleBinding would keep the operator from all others.
func (l *lister) isLockedOut(ctx context.Context, err error) bool {
	if !apierrors.IsForbidden(err) {
		return false
	}
	// The cache does not tell an informer its namespace, but the API server's answer does.
	i := slices.IndexFunc(l.namespaces, func(name string) bool { return strings.Contains(err.Error(), fmt.Sprintf("in the namespace %q", name)) })
	if i >= 0 {
		if _, was := unreadableNamespaces.Swap(l, l.namespaces[i]); !was {
			log.FromContext(ctx).Error(err, "Cannot read a watched namespace; serving the others", "namespace", l.namespaces[i])
		}
	}
	return i >= 0
}
