package document

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"go.yaml.in/yaml/v3"
)

// MaxYAMLSize bounds the library's parser, whose tree takes many times the size of the text.
const MaxYAMLSize = 64 << 20

func parseYAML(text string) ([]node, error) {
	if len(text) > MaxYAMLSize {
		return nil, fmt.Errorf("is larger than the limit of %d MiB for YAML: write it as JSON", MaxYAMLSize>>20)
	}
	var trees []*yaml.Node
	var roots []node
	decoder := yaml.NewDecoder(strings.NewReader(text))
	for len(roots) <= maxItems {
		var whole yaml.Node
		err := decoder.Decode(&whole)
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, fmt.Errorf("not valid YAML: %s", strings.TrimPrefix(err.Error(), "yaml: ")+invisibleCause(text))
		}
		for _, tree := range whole.Content {
			trees, roots = append(trees, tree), append(roots, yamlNode(tree))
		}
	}
	return roots, checkAliases(trees)
}

// invisibleCause points out what breaks YAML and cannot be seen in an editor.
func invisibleCause(text string) string {
	for _, suspect := range [][2]string{{"\n\t", "is indented with a tab"}, {"\u00a0", "has a no-break space"}} {
		if i := strings.Index(text, suspect[0]); i >= 0 {
			return fmt.Sprintf(" (line %d %s: use plain spaces)", strings.Count(text[:i+1], "\n")+1, suspect[1])
		}
	}
	return ""
}

func yamlNode(tree *yaml.Node) node {
	tree = resolve(tree)
	switch {
	case tree.Kind == yaml.MappingNode:
		return node{kind: object, line: tree.Line, yaml: tree}
	case tree.Kind == yaml.SequenceNode:
		return node{kind: list, line: tree.Line, yaml: tree}
	case tree.Tag == "!!null":
		return node{kind: null, line: tree.Line, text: tree.Value}
	}
	return node{kind: scalar, line: tree.Line, text: tree.Value, quoted: tree.Style&^yaml.TaggedStyle != 0, isText: tree.Tag == "!!str"}
}

// yamlChildren gives a mapping's own entries, and then those of its merge keys that it does not override.
func yamlChildren(tree *yaml.Node) (own []child) {
	if tree.Kind == yaml.SequenceNode {
		for _, item := range tree.Content[:min(len(tree.Content), maxItems+1)] {
			own = append(own, child{node: yamlNode(item)})
		}
		return own
	}
	var merged []*yaml.Node
	for i := 0; i+1 < len(tree.Content) && len(own) <= maxItems; i += 2 {
		key, value := resolve(tree.Content[i]), resolve(tree.Content[i+1])
		switch {
		case key.Tag == "!!merge" && value.Kind == yaml.MappingNode:
			merged = append(merged, value)
		case key.Tag == "!!merge" && value.Kind == yaml.SequenceNode:
			merged = append(merged, value.Content...)
		default:
			own = append(own, child{yamlNode(value), key.Value, key.Line})
		}
	}
	if len(merged) == 0 {
		return own
	}
	taken := map[string]bool{}
	for _, member := range own {
		taken[member.key] = true
	}
	for _, source := range merged {
		if resolve(source).Kind != yaml.MappingNode {
			continue
		}
		for _, member := range yamlChildren(resolve(source)) {
			if !taken[member.key] {
				own, taken[member.key] = append(own, member), true
			}
		}
	}
	return own
}

func resolve(tree *yaml.Node) *yaml.Node {
	if tree.Kind == yaml.AliasNode {
		return tree.Alias
	}
	return tree
}

const (
	// maxExpansion is how many bytes aliases may add to a file.
	maxExpansion = 16 << 20
	// valueSize is what a value counts besides its text, since even an empty one takes memory.
	valueSize = 16
)

// checkAliases walks the documents as if their aliases were written out, up to the limit, which a cycle reaches too.
func checkAliases(roots []*yaml.Node) error {
	left := writtenSize(roots) + maxExpansion
	for _, root := range roots {
		for lists := [][]*yaml.Node{{root}}; len(lists) > 0; lists = lists[1:] {
			for _, tree := range lists[0] {
				tree = resolve(tree)
				if left -= len(tree.Value) + valueSize; left < 0 {
					return fmt.Errorf("line %d: its aliases expand to more than the limit of %d MiB, or contain themselves", root.Line, maxExpansion>>20)
				} else if len(tree.Content) > 0 {
					lists = append(lists, tree.Content)
				}
			}
		}
	}
	return nil
}

func writtenSize(trees []*yaml.Node) (size int) {
	for _, tree := range trees {
		size += len(tree.Value) + valueSize + writtenSize(tree.Content)
	}
	return size
}
