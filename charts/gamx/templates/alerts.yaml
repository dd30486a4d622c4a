{{- if .Values.prometheusRule.enabled }}
{{- /* The ServiceMonitor names the job after the Service. Other releases have alerts of their own. */}}
{{- $ours := printf `job="%s-metrics", namespace="%s"` (include "gamx.name" .) .Release.Namespace }}
{{- /* These are for Prometheus to fill in. */}}
{{- $namespace := "{{ $labels.namespace }}" }}
{{- $problem := "{{ $labels.problem }}" }}
{{- $reason := "{{ $labels.reason }}" }}
{{- $duration := "{{ $value | humanizeDuration }}" }}
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ include "gamx.name" . }}-operator
  namespace: {{ quote .Release.Namespace }}
  labels: {{- merge (deepCopy (.Values.prometheusRule.labels | default dict)) (include "gamx.labels" . | fromYaml) | toYaml | nindent 4 }}
spec:
  groups:
  - name: gamx
    rules:
    - alert: GamxProblemStalled
      expr: {{ include "gamx.perProblem" (printf "gamx_problem_stalled{%s}" $ours) }}
      for: 5m
      labels: {severity: warning}
      annotations:
        summary: A problem has failed, and needs an edit.
        description: '{{ $namespace }}/{{ $problem }} has failed with {{ $reason }}. `kubectl describe sp/{{ $problem }} -n {{ $namespace }}` gives the cause.'
    - alert: GamxProblemWaiting
      expr: time() - {{ include "gamx.perProblem" (printf `gamx_problem_waiting_since_timestamp_seconds{%s, reason!="Queued"}` $ours) }} > {{ int64 .Values.prometheusRule.waitingSeconds }}
      for: 1m
      labels: {severity: warning}
      annotations:
        summary: A problem does not start.
        description: '{{ $namespace }}/{{ $problem }} has waited for {{ $duration }} with {{ $reason }}. `kubectl describe sp/{{ $problem }} -n {{ $namespace }}` gives the cause.'
    - alert: GamxProblemLate
      expr: time() - {{ include "gamx.perProblem" (printf "gamx_problem_due_timestamp_seconds{%s}" $ours) }} > {{ int64 .Values.prometheusRule.lateSeconds }}
      for: 1m
      labels: {severity: warning}
      annotations:
        summary: A problem runs past its time limit.
        description: '{{ $namespace }}/{{ $problem }} should have had its schedule {{ $duration }} ago.'
    - alert: GamxPlanHasLateJobs
      expr: {{ include "gamx.perProblem" (printf "gamx_problem_late_jobs{%s}" $ours) }} > 0
      labels: {severity: warning}
      annotations:
        summary: A plan misses due dates.
        description: 'The plan of {{ $namespace }}/{{ $problem }} has {{ "{{ $value }}" }} late jobs. `gamx explain sp/{{ $problem }} -n {{ $namespace }}` says why.'
    - alert: GamxPlanIsOld
      expr: time() - {{ include "gamx.perProblem" (printf "gamx_problem_plan_timestamp_seconds{%s}" $ours) }} > {{ int64 (.Values.prometheusRule.planAgeSeconds | default 93600) }}
      labels: {severity: warning}
      annotations:
        summary: A plan has not been renewed.
        description: 'The plan of {{ $namespace }}/{{ $problem }} is {{ $duration }} old. Check that its orders and reports still arrive.'
    - alert: GamxNamespaceUnreadable
      expr: {{ include "gamx.perProblem" (printf "gamx_namespace_unreadable{%s}" $ours) }} > 0
      for: 5m
      labels: {severity: warning}
      annotations:
        summary: A watched namespace is not served.
        description: 'The operator may not read {{ $namespace }}. Upgrade the release to restore its Role, or take it out of watchNamespaces.'
    - alert: GamxOperatorDown
      expr: absent(up{ {{- $ours -}} } == 1)
      for: 5m
      labels: {severity: critical, namespace: {{ quote .Release.Namespace }}}
      annotations:
        summary: No replica of the operator answers.
        description: New problems do not start, and results are not published.
    - alert: GamxReconcileErrors
      expr: sum by (namespace) (rate(controller_runtime_reconcile_errors_total{ {{- $ours -}} }[5m])) > 0
      for: 15m
      labels: {severity: warning}
      annotations:
        summary: The operator keeps meeting errors.
        description: The operator's log names the problem and the step.
{{- end }}

{{- /* One series for all replicas, in the problem's namespace and not the operator's, so that it reaches its tenant. */}}
{{- define "gamx.perProblem" -}}
max by (namespace, problem, reason) (label_replace({{ . }}, "namespace", "$1", "problem_namespace", "(.+)"))
{{- end }}
