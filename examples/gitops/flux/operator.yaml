apiVersion: helm.toolkit.fluxcd.io/v2
kind: HelmRelease
metadata:
  name: gamx
  namespace: flux-system
spec:
  releaseName: gamx
  targetNamespace: gamx-system
  install: {createNamespace: true}
  interval: 10m
  chart:
    spec:
      chart: charts/gamx
      sourceRef: {kind: GitRepository, name: platform}
      # A new version in Chart.yaml upgrades the operator. With Revision, each commit of a plan would.
      reconcileStrategy: ChartVersion
  values:
    image: {repository: registry.example.com/gamx, tag: 0.1.0} # the image that you built
