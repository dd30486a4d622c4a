name: CI
on:
  push:
    branches: [main]
  pull_request:
  workflow_call:
permissions:
  contents: read
concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}
jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
    - uses: actions/checkout@v5
      with:
        fetch-depth: 0 # the tests build the releases
        persist-credentials: false
    - uses: actions/setup-go@v6
      with:
        go-version: "1.26"
        cache-dependency-path: "**/go.sum"
    - uses: actions/cache@v4
      with:
        path: ~/.cache/gamx
        key: tools-${{ hashFiles('hack/tools/**', 'hack/released') }}
        restore-keys: tools-
    # The runner has all else that .ci/run would install as root.
    - name: Prepare the runner
      run: |
        sudo apt-get update
        # Ubuntu's AppArmor denies Chromium's sandbox its user namespace.
        sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
    - run: .ci/run
