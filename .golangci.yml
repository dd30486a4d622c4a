version: "2"
run:
  build-tags: [chart, compatibility, e2e, fleet, kueue, release]
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - intrange
    - loggercheck
    - misspell
    - modernize
    - nilerr
    - nilnesserr
    - nolintlint
    - unconvert
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    # Who may import whom. A name stands for all that starts with it, unless it ends in $.
    # Tests and their helper packages (such as searchtest) are free. The solver has no libraries.
    depguard:
      rules:
        shop:
          files: ["${base-path}/solver/shop/**", "!$test"]
          allow:
            - $gostd
            - github.com/gamx-dev/gamx/solver/shop
            - github.com/gamx-dev/gamx/internal/typo
        typo:
          files: ["${base-path}/internal/typo/**", "!$test"]
          allow: [$gostd]
        solver:
          files: ["${base-path}/solver/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/gamx-dev/gamx/solver/
        model:
          files: ["${base-path}/solver/internal/{model,graph,random}/**", "!$test"]
          allow:
            - $gostd
            - github.com/gamx-dev/gamx/solver/shop
            - github.com/gamx-dev/gamx/solver/internal/model
            - github.com/gamx-dev/gamx/solver/internal/graph
            - github.com/gamx-dev/gamx/solver/internal/random
        bound:
          files: ["${base-path}/solver/internal/bound/**", "!$test"]
          allow:
            - $gostd
            - github.com/gamx-dev/gamx/solver/shop
            - github.com/gamx-dev/gamx/solver/internal/model
            - github.com/gamx-dev/gamx/solver/internal/bound
        search:
          files: ["${base-path}/solver/internal/search/**", "!${base-path}/**/*test/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/gamx-dev/gamx/solver/shop
            - github.com/gamx-dev/gamx/solver/internal/model
            - github.com/gamx-dev/gamx/solver/internal/graph
            - github.com/gamx-dev/gamx/solver/internal/random
            - github.com/gamx-dev/gamx/solver/internal/search/
        genetic:
          files: ["${base-path}/solver/internal/genetic/**", "!$test"]
          allow:
            - $gostd
            - github.com/gamx-dev/gamx/solver/shop
            - github.com/gamx-dev/gamx/solver/internal/model
            - github.com/gamx-dev/gamx/solver/internal/graph
            - github.com/gamx-dev/gamx/solver/internal/random
            - github.com/gamx-dev/gamx/solver/internal/search/
            - github.com/gamx-dev/gamx/solver/internal/bound
            - github.com/gamx-dev/gamx/solver/internal/genetic/
        solver-without-io:
          files: ["${base-path}/solver/**", "!${base-path}/**/*test/*.go", "!$test"]
          list-mode: lax
          deny:
            - {pkg: os, desc: the solver does no I/O}
            - {pkg: net, desc: the solver does no I/O}
            - {pkg: k8s.io/, desc: the solver knows no Kubernetes}
            - {pkg: sigs.k8s.io/, desc: the solver knows no Kubernetes}
        api:
          files: ["${base-path}/api/**", "!$test"]
          allow:
            - $gostd
            - github.com/gamx-dev/gamx/api/settings
            - github.com/gamx-dev/gamx/solver/shop
            - k8s.io/api/
            - k8s.io/apimachinery/
        plaintext:
          files: ["${base-path}/internal/plaintext/**", "!$test"]
          list-mode: lax
          deny: &project [{pkg: github.com/gamx-dev/gamx/, desc: see the layout in docs/architecture.md}]
          allow:
            - github.com/gamx-dev/gamx/internal/plaintext
        input:
          files: ["${base-path}/internal/input/**", "!${base-path}/**/*test/*.go", "!$test"]
          list-mode: lax
          deny: *project
          allow:
            - github.com/gamx-dev/gamx/api/
            - github.com/gamx-dev/gamx/solver/shop
            - github.com/gamx-dev/gamx/internal/input/
            - github.com/gamx-dev/gamx/internal/plaintext
            - github.com/gamx-dev/gamx/internal/typo
        output:
          files: ["${base-path}/internal/output/**", "!${base-path}/**/*test/*.go", "!$test"]
          list-mode: lax
          deny: *project
          allow:
            - github.com/gamx-dev/gamx/api/
            - github.com/gamx-dev/gamx/solver/shop
            - github.com/gamx-dev/gamx/internal/output/
            - github.com/gamx-dev/gamx/internal/plaintext
        planning:
          files: ["${base-path}/internal/planning/**", "${base-path}/manifest/**", "!$test"]
          list-mode: lax
          deny: *project
          allow:
            - github.com/gamx-dev/gamx/api/
            - github.com/gamx-dev/gamx/solver
            - github.com/gamx-dev/gamx/internal/planning/
            - github.com/gamx-dev/gamx/internal/input/
            - github.com/gamx-dev/gamx/internal/output/
            - github.com/gamx-dev/gamx/internal/run/storage
            - github.com/gamx-dev/gamx/internal/plaintext
            - github.com/gamx-dev/gamx/internal/typo
        board:
          files: ["${base-path}/internal/board/**", "!$test"]
          list-mode: lax
          deny: *project
          allow:
            - github.com/gamx-dev/gamx/api/
            - github.com/gamx-dev/gamx/examples
            - github.com/gamx-dev/gamx/solver
            - github.com/gamx-dev/gamx/internal/planning
            - github.com/gamx-dev/gamx/internal/input/
            - github.com/gamx-dev/gamx/internal/output/
            - github.com/gamx-dev/gamx/internal/run/
            - github.com/gamx-dev/gamx/internal/plaintext
            - github.com/gamx-dev/gamx/internal/wholefile
        run:
          files: ["${base-path}/internal/run/**", "!$test"]
          list-mode: lax
          deny: *project
          allow:
            - github.com/gamx-dev/gamx/api/
            - github.com/gamx-dev/gamx/solver
            - github.com/gamx-dev/gamx/internal/planning
            - github.com/gamx-dev/gamx/internal/run/
            - github.com/gamx-dev/gamx/internal/plaintext
        controllers:
          files: ["${base-path}/controllers/**", "${base-path}/internal/operator/**", "!$test"]
          list-mode: lax
          deny: *project
          allow:
            - github.com/gamx-dev/gamx/api/
            - github.com/gamx-dev/gamx/solver
            - github.com/gamx-dev/gamx/controllers
            - github.com/gamx-dev/gamx/internal/planning
            - github.com/gamx-dev/gamx/internal/input/
            - github.com/gamx-dev/gamx/internal/run/
            - github.com/gamx-dev/gamx/internal/plaintext
        bench:
          files: ["${base-path}/internal/bench/**", "!$test"]
          list-mode: lax
          deny: *project
          allow:
            - github.com/gamx-dev/gamx/api/
            - github.com/gamx-dev/gamx/solver
            - github.com/gamx-dev/gamx/internal/bench/
            - github.com/gamx-dev/gamx/internal/input/
            - github.com/gamx-dev/gamx/internal/plaintext
    errcheck:
      # Messages for a terminal: there is nowhere left to report that they failed.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    rules:
      # The search's inner loops stay plain, so that their speed does not hang on inlining.
      - path: ^solver/internal/
        text: slicesbackward
formatters:
  enable: [gofmt, goimports]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
