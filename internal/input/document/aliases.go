package document

import (
	"fmt"

	"go.yaml.in/yaml/v3"
)

const (
	// maxExpansion is how many bytes aliases may add to a file.
	maxExpansion = 16 << 20
	// valueSize is what a value counts besides its text, since even an empty one takes memory.
	valueSize = 16
)

// checkAliases measures the documents as if their aliases were written out, without doing so.
func checkAliases(roots []*yaml.Node) error {
	m := measure{limit: writtenSize(roots) + maxExpansion, anchored: map[*yaml.Node]int{}}
	total := 0
	for _, root := range roots {
		if total += m.size(root); total > m.limit {
			return fmt.Errorf("line %d: its aliases expand to more than the limit of %d MiB, or contain themselves", root.Line, maxExpansion>>20)
		}
	}
	return nil
}

func writtenSize(nodes []*yaml.Node) (size int) {
	for _, node := range nodes {
		size += ownSize(node) + writtenSize(node.Content)
	}
	return size
}

func ownSize(node *yaml.Node) int { return len(node.Value) + valueSize }

type measure struct {
	limit    int
	anchored map[*yaml.Node]int
}

func (m measure) size(node *yaml.Node) int {
	node = resolve(node)
	if node.Anchor != "" {
		if size, known := m.anchored[node]; known {
			return size
		}
		// An alias that is met before its anchor is complete is a cycle.
		m.anchored[node] = m.limit + 1
	}
	size := ownSize(node)
	for _, child := range node.Content {
		size = min(size+m.size(child), m.limit+1)
	}
	if node.Anchor != "" {
		m.anchored[node] = size
	}
	return size
}
