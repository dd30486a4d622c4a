apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: gamx-operator
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: gamx, app.kubernetes.io/component: operator}
  endpoints:
  - port: metrics
    scheme: https
    bearerTokenFile: /var/run/secrets/kubernetes.io/serviceaccount/token
    # The operator signs its certificate itself.
    tlsConfig: {insecureSkipVerify: true}
