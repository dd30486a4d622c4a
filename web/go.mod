// This keeps Go's tools out of node_modules. The folder has no Go code.
module github.com/gamx-dev/gamx/web
