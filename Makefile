SHELL := bash
.SHELLFLAGS := -euo pipefail -c
.DEFAULT_GOAL := help
export CGO_ENABLED ?= 0

IMAGE ?= localhost/gamx:latest
EXAMPLE ?= examples/machining-cell.yaml
# Extra flags for go test, such as TESTFLAGS='-run Evict'.
TESTFLAGS ?=
# Without Docker, AS_ROOT=1 lets the targets that start a cluster change this machine as root.
AS_ROOT ?=

# For make release.
VERSION ?=
REPOSITORY ?= localhost/gamx
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
DIST ?= dist/$(VERSION)

# The tests that these tags hide have targets of their own.
tags = chart,compatibility,e2e,fleet,kueue,release
with-api-server = assets=$${KUBEBUILDER_ASSETS:-$$(hack/envtest-assets)}; KUBEBUILDER_ASSETS=$$assets
# The solver's tests that run several threads, or talk to a running search.
thread-tests = Thread|Migrant|Interrupt|StopRule

# cluster-test NAME, TIMEOUT: the tests in test/NAME, on a cluster of their own.
cluster-test = hack/with-cluster gamx-$(1) go test -tags $(1) -count 1 -timeout $(2) -v ./test/$(1) $(TESTFLAGS)

.PHONY: help build image release generate check-generated lint test race chart-test compatibility-test \
	cluster-check demo demo-down e2e release-test fleet-benchmark kueue-test

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / {printf "  %-20s %s\n", $$1, $$2}' $(MAKEFILE_LIST)

build: ## Build bin/gamx
	go build -o bin/gamx ./cmd/gamx

image: ## Build the image with Docker, as IMAGE
	docker build --build-arg VERSION=$(VERSION) -t $(IMAGE) .

release: ## Build archives, image, chart, install.yaml, SBOM and checksums of VERSION into DIST
	VERSION='$(VERSION)' REPOSITORY='$(REPOSITORY)' PLATFORMS='$(PLATFORMS)' DIST='$(DIST)' hack/release

generate: ## Regenerate deep copies, CRDs, RBAC and the browser's bundles
	hack/generate

check-generated: ## Fail if a generated file, go.mod or go.sum is stale
	hack/generate --check
	go mod tidy -diff

test: ## Run the tests that need no cluster; gets a real API server by itself
	$(with-api-server) go test -timeout 20m ./... $(TESTFLAGS)
	@{ hash chromium || hash chromium-browser || hash google-chrome; } 2>/dev/null || \
		echo "The tests of the board and the chart in a browser were skipped: there is no Chromium on PATH."

race: export CGO_ENABLED = 1
race: ## Run the solver's threads, the controllers and the board under the race detector; needs a C compiler
	grep -qE '^func Test.*Thread' solver/*_test.go
	go test -race -vet off -short -timeout 20m -run '$(thread-tests)' ./solver $(TESTFLAGS)
	$(with-api-server) go test -race -vet off -short -timeout 20m ./controllers/... ./internal/operator/... ./internal/run/island/... ./internal/board $(TESTFLAGS)

chart-test: ## Test what the chart renders, its alerts and its dashboard
	go test -tags chart -count 1 -timeout 20m ./test/chart $(TESTFLAGS)

compatibility-test: build ## Hold what the releases documented and stored against this tree
	go test -tags compatibility -count 1 -timeout 30m ./test/compatibility $(TESTFLAGS)

lint: ## Run go vet, golangci-lint, tsc, eslint, helm lint and actionlint
	go vet -tags $(tags) ./...
	"$$(hack/tool golangci-lint)" run --allow-parallel-runners
	linter=$$(hack/tool golangci-lint); cd hack/tools/pack && "$$linter" run --allow-parallel-runners
	hack/web check
	"$$(hack/tool helm)" lint --strict charts/gamx
	"$$(hack/tool actionlint)"

# It comes first, so that a target that may not start a cluster says so before it builds or removes anything.
cluster-check:
	@hack/cluster check

demo: cluster-check ## Start a local cluster, install the chart and solve EXAMPLE on it
	hack/demo $(EXAMPLE)

demo-down: ## Remove the demo's cluster
	CLUSTER=gamx-demo hack/cluster down

# The cluster may have no network, so Flux's modules, which hold its CRDs, are fetched first.
e2e: cluster-check build ## Run the cluster tests on a throwaway cluster
	hack/released
	hack/tool flux source-controller
	go -C hack/tools/flux list -find tool
	$(call cluster-test,e2e,30m) -parallel 8

release-test: export PLATFORMS = $(sort $(shell go env GOOS)/$(shell go env GOARCH) linux/$(shell go env GOARCH))
release-test: cluster-check ## Follow docs/installing.md on a throwaway cluster, with a release for this machine
	for tool in crane kustomize pack; do hack/tool $$tool; done
	go -C hack/tools/pack test
	NO_IMAGE=1 $(call cluster-test,release,40m)

fleet-benchmark: cluster-check ## Measure the operator with 200 and 2,000 problems
	$(call cluster-test,fleet,30m)

kueue-test: cluster-check ## Test queueing and preemption with the real Kueue
	hack/tool kueue
	$(call cluster-test,kueue,15m)
