# shellcheck shell=bash
# Builds Kubernetes programs from their Go modules into $BIN, for machines that cannot download them.
K8S=1.37.2 ETCD=3.7.4
BIN=${CLUSTER_BIN:-$HOME/.cache/one-node/$K8S}
# All that `make test` may ask of a cluster's programs. CI gives it no others.
TEST_PROGRAMS=(etcd kube-apiserver kubectl)

# build_kubernetes PROGRAM...: builds those that are missing. Needs no root.
build_kubernetes() (
  local program missing=() stamp=k8s.io/component-base/version
  for program in "$@"; do [[ -x $BIN/$program ]] || missing+=("$program"); done
  ((${#missing[@]})) || return 0
  echo "building ${missing[*]} into $BIN; this takes up to 15 minutes, once" >&2
  mkdir -p "$BIN/src" && cd "$BIN/src"
  write_kubernetes_module
  for program in "${missing[@]}"; do
    local package=k8s.io/kubernetes/cmd/$program
    [[ $program != etcd ]] || package=go.etcd.io/etcd/server/v3
    CGO_ENABLED=0 go build -o "$BIN/$program.$$" \
      -ldflags "-s -w -X $stamp.gitVersion=v$K8S -X $stamp.gitMajor=1 -X $stamp.gitMinor=$(cut -d. -f2 <<<"$K8S")" "$package"
    mv "$BIN/$program.$$" "$BIN/$program"
  done
) >&2

write_kubernetes_module() {
  local gomod module program
  rm -f go.mod go.sum && go mod init cluster
  gomod=$(go list -m -f '{{.GoMod}}' "k8s.io/kubernetes@v$K8S")
  # Kubernetes names its staging modules at v0.0.0; whoever depends on it pins them to the release.
  awk '$1 ~ /^k8s.io/ && $2 == "v0.0.0" {print $1}' "$gomod" | while read -r module; do
    go mod edit -replace "$module=$module@v0.${K8S#1.}"
  done
  go mod edit -require "k8s.io/kubernetes@v$K8S" -require "go.etcd.io/etcd/server/v3@v$ETCD" -tool go.etcd.io/etcd/server/v3
  for program in kube-apiserver kube-controller-manager kube-scheduler kubelet kubectl; do
    go mod edit -tool "k8s.io/kubernetes/cmd/$program"
  done
  go mod tidy
}
