package document

import "go.yaml.in/yaml/v3"

// maxItems bounds each list and object. It is well above the longest list of an instance or a schedule.
const maxItems = 100_000

type kind uint8

const (
	null kind = iota
	scalar
	list
	object
)

// node is a value of YAML or JSON. Its children are made when they are asked for, so that JSON
// takes no more memory than its text.
type node struct {
	kind kind
	// quoted is true of a scalar in quotes, and isText also of a plain one that YAML takes for text.
	quoted, isText bool
	line           int
	text           string
	// A list or an object has one of yaml and json.
	yaml *yaml.Node
	json []byte
	// kept holds the children that [node.keep] has made.
	kept []child
}

// child is an item of a list, or a member of an object with the line of its key.
type child struct {
	node
	key     string
	keyLine int
}

// children returns one more than maxItems at most.
func (n *node) children() []child {
	switch {
	case n.kept != nil:
		return n.kept
	case n.yaml != nil:
		return yamlChildren(n.yaml)
	case n.json != nil:
		return jsonChildren(n)
	}
	return nil
}

// keep returns the children, and keeps them for the next search of a field or a line.
func (n *node) keep() []child {
	n.kept = n.children()
	return n.kept
}

// member returns the value of a key, or nil if that is absent or null.
func (n *node) member(key string) *node {
	if n.kind != object {
		return nil
	}
	members := n.keep()
	for i := range members {
		if members[i].key == key && members[i].kind != null {
			return &members[i].node
		}
	}
	return nil
}
