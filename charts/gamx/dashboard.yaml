# Grafana's dashboard model, which the chart turns into JSON. Unquoted, the key "y" would mean true.
uid: gamx-operator
title: gamx
tags: [gamx]
schemaVersion: 39
refresh: 1m
time: {from: now-6h, to: now}
templating:
  list:
  - {name: datasource, label: Data source, type: datasource, query: prometheus}
  - name: namespace
    label: Operator's namespace
    type: query
    datasource: &prometheus {type: prometheus, uid: "${datasource}"}
    query: label_values(gamx_problems, namespace)
    refresh: 2
  - name: job
    label: Job
    type: query
    datasource: *prometheus
    query: label_values(gamx_problems{namespace="$namespace"}, job)
    refresh: 2
panels:
- id: 1
  title: Problems
  type: stat
  gridPos: {x: 0, "y": 0, w: 12, h: 4}
  datasource: *prometheus
  options: {colorMode: none, textMode: value_and_name}
  targets:
  - refId: A
    expr: max by (phase) (gamx_problems{namespace="$namespace", job="$job"})
    legendFormat: "{{phase}}"
    instant: true
- id: 20
  title: Studies
  type: stat
  gridPos: {x: 12, "y": 0, w: 12, h: 4}
  datasource: *prometheus
  options: {colorMode: none, textMode: value_and_name}
  targets:
  - refId: A
    expr: max by (phase) (gamx_studies{namespace="$namespace", job="$job"})
    legendFormat: "{{phase}}"
    instant: true

- id: 2
  title: Failed
  description: These problems need an edit.
  type: table
  gridPos: {x: 0, "y": 4, w: 8, h: 8}
  datasource: *prometheus
  transformations:
  - {id: organize, options: {excludeByName: {Time: true, Value: true}, renameByName: {problem_namespace: namespace}}}
  targets:
  - refId: A
    expr: max by (problem_namespace, problem, reason) (gamx_problem_stalled{namespace="$namespace", job="$job"})
    format: table
    instant: true
- id: 3
  title: Waiting
  type: table
  gridPos: {x: 8, "y": 4, w: 8, h: 8}
  datasource: *prometheus
  fieldConfig: &seconds {defaults: {unit: s}, overrides: []}
  transformations:
  - {id: organize, options: {excludeByName: {Time: true}, renameByName: {problem_namespace: namespace, Value: for}}}
  targets:
  - refId: A
    expr: time() - max by (problem_namespace, problem, reason) (gamx_problem_waiting_since_timestamp_seconds{namespace="$namespace", job="$job"})
    format: table
    instant: true
- id: 4
  title: Plans with late jobs
  type: table
  gridPos: {x: 16, "y": 4, w: 8, h: 8}
  datasource: *prometheus
  transformations:
  - {id: organize, options: {excludeByName: {Time: true}, renameByName: {problem_namespace: namespace, Value: late jobs}}}
  targets:
  - refId: A
    expr: max by (problem_namespace, problem) (gamx_problem_late_jobs{namespace="$namespace", job="$job"})
    format: table
    instant: true

- id: 5
  title: Runs that ended in the last hour
  type: timeseries
  gridPos: {x: 0, "y": 12, w: 8, h: 8}
  datasource: *prometheus
  targets:
  - refId: A
    expr: sum by (outcome, reason) (increase(gamx_runs_total{namespace="$namespace", job="$job"}[1h]))
    legendFormat: "{{outcome}}: {{reason}}"
- id: 6
  title: Time of a run, 90th percentile of the last hour
  type: timeseries
  gridPos: {x: 8, "y": 12, w: 8, h: 8}
  datasource: *prometheus
  fieldConfig: *seconds
  targets:
  - refId: A
    expr: histogram_quantile(0.9, sum by (le) (rate(gamx_run_waiting_seconds_bucket{namespace="$namespace", job="$job"}[1h])))
    legendFormat: until the first pod
  - refId: B
    expr: histogram_quantile(0.9, sum by (le) (rate(gamx_run_solving_seconds_bucket{namespace="$namespace", job="$job"}[1h])))
    legendFormat: solving
- id: 7
  title: Gap to the lower bound, median of the last hour
  type: timeseries
  gridPos: {x: 16, "y": 12, w: 8, h: 8}
  datasource: *prometheus
  fieldConfig: {defaults: {unit: percentunit}, overrides: []}
  targets:
  - refId: A
    expr: histogram_quantile(0.5, sum by (le) (rate(gamx_run_gap_ratio_bucket{namespace="$namespace", job="$job"}[1h])))
    legendFormat: gap

- id: 8
  title: The operator's backlog
  type: timeseries
  gridPos: {x: 0, "y": 20, w: 8, h: 8}
  datasource: *prometheus
  targets:
  - refId: A
    expr: sum(workqueue_depth{namespace="$namespace", job="$job"})
    legendFormat: problems to reconcile
  - refId: B
    expr: max(gamx_large_problems_waiting{namespace="$namespace", job="$job"})
    legendFormat: large problems that wait for their turn
- id: 9
  title: Errors a second
  type: timeseries
  gridPos: {x: 8, "y": 20, w: 8, h: 8}
  datasource: *prometheus
  targets:
  - refId: A
    expr: sum(rate(controller_runtime_reconcile_errors_total{namespace="$namespace", job="$job"}[$__rate_interval]))
    legendFormat: in reconciling
  - refId: B
    expr: sum(rate(gamx_reports_rejected_total{namespace="$namespace", job="$job"}[$__rate_interval]))
    legendFormat: rejected reports
- id: 10
  title: The operator's memory
  type: timeseries
  gridPos: {x: 16, "y": 20, w: 8, h: 8}
  datasource: *prometheus
  fieldConfig: {defaults: {unit: bytes}, overrides: []}
  targets:
  - refId: A
    expr: max by (pod) (process_resident_memory_bytes{namespace="$namespace", job="$job"})
    legendFormat: "{{pod}}"
