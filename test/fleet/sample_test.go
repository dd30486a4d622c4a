//go:build fleet

package fleet

import (
	"time"

	"github.com/gamx-dev/gamx/test/internal/cluster"
)

// sample is the metrics of the API server and the operator at one moment.
type sample struct {
	at               time.Time
	server, operator cluster.Metrics
	// scrapes counts those of the operator, each of which has it ask the API server about the token.
	scrapes float64
}

func (f *fleet) sample() sample {
	s := sample{at: time.Now(), server: f.Scrape("/metrics"), operator: f.scrapeOperator()}
	s.scrapes = f.scrapes
	return s
}

func (f *fleet) scrapeOperator() cluster.Metrics {
	metrics := f.OperatorMetrics(f.operator)
	f.scrapes++
	f.peakMemory = max(f.peakMemory, metrics.Sum("process_resident_memory_bytes")/(1<<20))
	return metrics
}

func cpu(process cluster.Metrics) float64 { return process.Sum("process_cpu_seconds_total") }

func (s sample) reconciles() float64 { return s.operator.Sum("controller_runtime_reconcile_total") }

// requests and writes are the operator's. They leave out PUT, which it uses only for its lease.
func (s sample) requests() float64 {
	return s.writes() + s.operator.Where("method", "GET").Sum("rest_client_requests_total")
}

func (s sample) writes() float64 {
	return s.operator.Where("method", "POST", "PATCH", "DELETE").Sum("rest_client_requests_total") - s.scrapes
}
