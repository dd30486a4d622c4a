# For `promtool test rules`. The clock starts at 0, and a series has a sample each minute.
rule_files: [rules.yaml]
evaluation_interval: 1m
tests:
- name: two replicas give one alert, in the problem's namespace, and another release gives none
  interval: 1m
  input_series:
  - series: gamx_problem_stalled{job="gamx-metrics", namespace="gamx-system", pod="a", problem_namespace="plant", problem="week", reason="InvalidSpec"}
    values: 1x10 stale
  - series: gamx_problem_stalled{job="gamx-metrics", namespace="gamx-system", pod="b", problem_namespace="plant", problem="week", reason="InvalidSpec"}
    values: 1x10 stale
  - series: gamx_problem_stalled{job="gamx-metrics", namespace="other", pod="c", problem_namespace="theirs", problem="week", reason="InvalidSpec"}
    values: 1x20
  alert_rule_test:
  - {alertname: GamxProblemStalled, eval_time: 4m}
  - alertname: GamxProblemStalled
    eval_time: 6m
    exp_alerts:
    - exp_labels: {severity: warning, namespace: plant, problem: week, reason: InvalidSpec}
      exp_annotations:
        summary: A problem has failed, and needs an edit.
        description: plant/week has failed with InvalidSpec. `kubectl describe sp/week -n plant` gives the cause.
  - {alertname: GamxProblemStalled, eval_time: 12m}

- name: a long wait counts, but not one in Kueue's queue
  interval: 1m
  input_series:
  - series: gamx_problem_waiting_since_timestamp_seconds{job="gamx-metrics", namespace="gamx-system", problem_namespace="plant", problem="week", reason="Unschedulable"}
    values: 60x30
  - series: gamx_problem_waiting_since_timestamp_seconds{job="gamx-metrics", namespace="gamx-system", problem_namespace="plant", problem="study", reason="Queued"}
    values: 60x30
  alert_rule_test:
  - {alertname: GamxProblemWaiting, eval_time: 15m}
  - alertname: GamxProblemWaiting
    eval_time: 20m
    exp_alerts:
    - exp_labels: {severity: warning, namespace: plant, problem: week, reason: Unschedulable}
      exp_annotations:
        summary: A problem does not start.
        description: plant/week has waited for 19m 0s with Unschedulable. `kubectl describe sp/week -n plant` gives the cause.

- name: a run is late once it is well past its time limit
  interval: 1m
  input_series:
  - series: gamx_problem_due_timestamp_seconds{job="gamx-metrics", namespace="gamx-system", problem_namespace="plant", problem="week"}
    values: 600x30
  alert_rule_test:
  - {alertname: GamxProblemLate, eval_time: 14m}
  - alertname: GamxProblemLate
    eval_time: 17m
    exp_alerts:
    - exp_labels: {severity: warning, namespace: plant, problem: week}
      exp_annotations:
        summary: A problem runs past its time limit.
        description: plant/week should have had its schedule 7m 0s ago.

- name: a plan with late jobs
  interval: 1m
  input_series:
  - series: gamx_problem_late_jobs{job="gamx-metrics", namespace="gamx-system", problem_namespace="plant", problem="week"}
    values: _ _ 3x5
  alert_rule_test:
  - {alertname: GamxPlanHasLateJobs, eval_time: 1m}
  - alertname: GamxPlanHasLateJobs
    eval_time: 3m
    exp_alerts:
    - exp_labels: {severity: warning, namespace: plant, problem: week}
      exp_annotations:
        summary: A plan misses due dates.
        description: The plan of plant/week has 3 late jobs. `gamx explain sp/week -n plant` says why.

- name: the morning's export never comes
  interval: 1m
  input_series:
  - series: gamx_problem_plan_timestamp_seconds{job="gamx-metrics", namespace="gamx-system", problem_namespace="plant", problem="week"}
    values: 0x1700
  alert_rule_test:
  - {alertname: GamxPlanIsOld, eval_time: 25h}
  - alertname: GamxPlanIsOld
    eval_time: 27h
    exp_alerts:
    - exp_labels: {severity: warning, namespace: plant, problem: week}
      exp_annotations:
        summary: A plan has not been renewed.
        description: The plan of plant/week is 1d 3h 0m 0s old. Check that its orders and reports still arrive.

- name: a watched namespace that the operator may not read
  interval: 1m
  input_series:
  - series: gamx_namespace_unreadable{job="gamx-metrics", namespace="gamx-system", problem_namespace="plant"}
    values: 1x20
  alert_rule_test:
  - {alertname: GamxNamespaceUnreadable, eval_time: 4m}
  - alertname: GamxNamespaceUnreadable
    eval_time: 6m
    exp_alerts:
    - exp_labels: {severity: warning, namespace: plant}
      exp_annotations:
        summary: A watched namespace is not served.
        description: The operator may not read plant. Upgrade the release to restore its Role, or take it out of watchNamespaces.

- name: the operator is down only when no replica is up
  interval: 1m
  input_series:
  - series: up{job="gamx-metrics", namespace="gamx-system", pod="a"}
    values: 0x30
  - series: up{job="gamx-metrics", namespace="gamx-system", pod="b"}
    values: 1x10 stale
  alert_rule_test:
  - {alertname: GamxOperatorDown, eval_time: 10m}
  - alertname: GamxOperatorDown
    eval_time: 17m
    exp_alerts:
    - exp_labels: {severity: critical, namespace: gamx-system}
      exp_annotations:
        summary: No replica of the operator answers.
        description: New problems do not start, and results are not published.

- name: errors count when they last
  interval: 1m
  input_series:
  - series: controller_runtime_reconcile_errors_total{job="gamx-metrics", namespace="gamx-system"}
    values: 0 1x29 2+1x30
  alert_rule_test:
  - {alertname: GamxReconcileErrors, eval_time: 20m}
  - alertname: GamxReconcileErrors
    eval_time: 50m
    exp_alerts:
    - exp_labels: {severity: warning, namespace: gamx-system}
      exp_annotations:
        summary: The operator keeps meeting errors.
        description: The operator's log names the problem and the step.
