apiVersion: batch/v1
kind: CronJob
metadata:
  name: fetch-orders
spec:
  schedule: "30 5 * * *"
  timeZone: Europe/Berlin
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      activeDeadlineSeconds: 900
      template:
        spec:
          restartPolicy: Never
          serviceAccountName: fetch-orders
          securityContext:
            runAsNonRoot: true
            runAsUser: 65532
            seccompProfile: {type: RuntimeDefault}
          initContainers:
          # Put in your own way to the export. A failed download leaves the ConfigMap and the plan as they are.
          - name: fetch
            image: docker.io/library/busybox:1.37
            env:
            - {name: EXPORT_URL, value: "http://erp.example.com/orders.csv"}
            args:
            - sh
            - -ec
            - |
              wget -O /work/orders "$EXPORT_URL"
              test -s /work/orders
              # One patch changes all keys, and so starts one run. As binaryData the export may be a workbook too.
              # It empties the floor's last report, which is older than the export and would override it.
              printf '{"data": {"now": "%s", "progress": "{}"}, "binaryData": {"orders": "%s"}}' \
                "$(date -u +%Y-%m-%dT%H:%M:00Z)" "$(base64 -w0 /work/orders)" >/work/patch.json
            volumeMounts: [{name: work, mountPath: /work}]
            securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
          containers:
          - name: store
            image: registry.k8s.io/kubectl:v1.34.0
            # Without a field manager of its own, Flux would take the keys for a stray edit, and remove them.
            args: [patch, configmap, workshop, --field-manager=fetch-orders, --type=merge, --patch-file=/work/patch.json]
            volumeMounts: [{name: work, mountPath: /work}]
            securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
          volumes: [{name: work, emptyDir: {}}]
