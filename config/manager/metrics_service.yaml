apiVersion: v1
kind: Service
metadata:
  name: gamx-metrics
  labels: {app.kubernetes.io/component: operator}
spec:
  selector: {app.kubernetes.io/name: gamx, app.kubernetes.io/component: operator}
  ports:
  - {name: metrics, port: 8080, targetPort: metrics, appProtocol: https}
