package island

import (
	"context"
	"encoding/json"
	"net/http"
	"strconv"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/rest"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/run/cluster"
)

// requestTimeout lets a request to an API server that has gone away be tried again in time.
const requestTimeout = 5 * time.Second

// Board is where the islands of one run post their reports.
type Board interface {
	// Read returns the last report of one island.
	Read(ctx context.Context, index int) (v1alpha1.IslandStatus, error)
	// Write replaces the report of one island.
	Write(ctx context.Context, index int, report v1alpha1.IslandStatus) error
}

// Name names the Island object of a run's island.
func Name(run string, index int) string { return run + "-" + strconv.Itoa(index) }

// NewBoard returns the board that a run's Island objects make up.
func NewBoard(config *rest.Config, namespace, run string) (Board, error) {
	config = rest.CopyConfig(config)
	config.Timeout = requestTimeout
	config.QPS = -1 // The default of 5 a second would hold up the start of one of 64 islands.
	client, err := cluster.New(config, namespace)
	return clusterBoard{client, run}, err
}

type clusterBoard struct {
	client *cluster.Client
	run    string
}

func (b clusterBoard) Read(ctx context.Context, index int) (v1alpha1.IslandStatus, error) {
	var island v1alpha1.Island
	err := b.client.Request(http.MethodGet, "islands").Name(Name(b.run, index)).Do(ctx).Into(&island)
	return island.Status, err
}

// Write replaces the whole status, so that nothing of another writer's report survives.
func (b clusterBoard) Write(ctx context.Context, index int, report v1alpha1.IslandStatus) error {
	patch, err := json.Marshal([]map[string]any{{"op": "add", "path": "/status", "value": report}})
	if err != nil {
		return err
	}
	request := b.client.Request(http.MethodPatch, "islands").Name(Name(b.run, index)).SubResource("status")
	return request.SetHeader("Content-Type", string(types.JSONPatchType)).Body(patch).Do(ctx).Error()
}

// readAll returns each island's last report. It asks by name, since a list makes the API server
// go through all Islands of the namespace.
func readAll(ctx context.Context, board Board, islands int) (map[int]v1alpha1.IslandStatus, error) {
	reports := make(map[int]v1alpha1.IslandStatus, islands)
	for index := range islands {
		report, err := board.Read(ctx, index)
		if err != nil && !apierrors.IsNotFound(err) {
			return nil, err
		}
		reports[index] = report
	}
	return reports, nil
}
