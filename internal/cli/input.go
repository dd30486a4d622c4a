package cli

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/cluster"
)

// input is a command's FILE, and the flags that say how to read it.
type input struct {
	cluster cluster.Config
	options formats.Options

	// words are the flags that options holds in another form, and paths those that name further files.
	words            struct{ decimal, unit string }
	paths            struct{ plant, travel, emptyTravel, progress, previous, profile string }
	columns, answers []string
	stdinUsed        bool
	// forSchedule says that the command can do without an instance.
	forSchedule bool
	// opened has each file that was read, or nil for a stream.
	opened []os.FileInfo
}

// addInput makes a command take one FILE.
func addInput(cmd *cobra.Command) *input {
	in := &input{}
	flags := cmd.Flags()
	flags.StringVar(&in.options.Instance, "instance", "", "the `NAME` of one instance, where the file holds several")
	flags.StringVar(&in.options.Encoding, "encoding", "", "the code page of a file that is not Unicode, by a `NAME` such as windows-1250")
	addClusterFlags(cmd, &in.cluster)
	cmd.Args = func(_ *cobra.Command, args []string) error {
		if len(args) != 1 {
			return fmt.Errorf("give one FILE, not %d: a path, - for standard input, or sp/NAME", len(args))
		}
		return nil
	}
	cmd.ValidArgsFunction = in.complete
	return in
}

func addClusterFlags(cmd *cobra.Command, config *cluster.Config) {
	flags := cmd.Flags()
	flags.StringVar(&config.Kubeconfig, "kubeconfig", "", "the kubeconfig `FILE` for sp/NAME")
	flags.StringVar(&config.Context, "context", "", "the `NAME` of the kubeconfig's context for sp/NAME")
	flags.StringVarP(&config.Namespace, "namespace", "n", "", "the `NAME` of the namespace for sp/NAME, and of printed manifests")
}

// load returns the problems of FILE, each valid. With forSchedule, one from a cluster may lack its instance.
func (in *input) load(cmd *cobra.Command, argument string) ([]planning.Problem, error) {
	options, err := in.readOptions(cmd)
	if err != nil {
		return nil, badInput(err)
	}
	var problems []planning.Problem
	if inCluster(argument) {
		problems, err = in.fetch(cmd, argument, options, in.forSchedule)
	} else if file, unread := in.open(cmd, argument); unread != nil {
		return nil, unread
	} else {
		problems, err = planning.Read(*file, options)
		err = badInput(err)
	}
	for _, p := range problems {
		p.Namespace = cmp.Or(in.cluster.Namespace, p.Namespace)
	}
	return problems, err
}

// loadOne is [input.load] for a command that works on a single problem.
func (in *input) loadOne(cmd *cobra.Command, argument string) (planning.Problem, error) {
	problems, err := in.load(cmd, argument)
	if err == nil {
		err = requireOne(problems, argument)
	}
	if err != nil {
		return planning.Problem{}, err
	}
	return problems[0], nil
}

func requireOne(problems []planning.Problem, argument string) error {
	names := make([]string, len(problems))
	for i, p := range problems {
		names[i] = p.Name
	}
	_, err := formats.Options{}.Choose(displayName(argument), names)
	return badInput(err)
}

func inCluster(argument string) bool {
	resource, _ := cluster.Parse(argument)
	return resource != "" && !exists(argument)
}

// open reads a file, and remembers which it was, so that no output replaces it.
func (in *input) open(cmd *cobra.Command, path string) (*formats.File, error) {
	var file formats.File
	var identity os.FileInfo
	var err error
	switch {
	case path != "-":
		identity, _ = os.Stat(path)
		file, err = formats.Open(path)
	case in.stdinUsed:
		return nil, badInputf("only one file can come from standard input")
	default:
		if redirected, isFile := cmd.InOrStdin().(*os.File); isFile {
			identity, _ = redirected.Stat()
		}
		in.stdinUsed = true
		file, err = formats.Load(manifest.StandardInput, cmd.InOrStdin())
	}
	in.opened = append(in.opened, identity)
	return &file, badInput(err)
}

func (in *input) complete(cmd *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	resource, start := cluster.Parse(typed)
	if resource == "" {
		return nil, cobra.ShellCompDirectiveDefault
	}
	client, err := in.cluster.Connect()
	if err != nil {
		return nil, cobra.ShellCompDirectiveError
	}
	ctx, cancel := context.WithTimeout(cmd.Context(), 5*time.Second)
	defer cancel()
	objects, err := client.List(ctx, resource, "")
	if err != nil {
		return nil, cobra.ShellCompDirectiveError
	}
	var completions []cobra.Completion
	for _, object := range objects {
		if rest, found := strings.CutPrefix(object.Name, start); found {
			completions = append(completions, typed+rest)
		}
	}
	return completions, cobra.ShellCompDirectiveNoFileComp
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func displayName(argument string) string {
	if argument == "-" {
		return manifest.StandardInput
	}
	return argument
}
