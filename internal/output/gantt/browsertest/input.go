package browsertest

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/chromedp/cdproto/accessibility"
	"github.com/chromedp/cdproto/dom"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// Box is a place in the window, in pixels.
type Box struct{ X, Y, Width, Height float64 }

// Middle returns its x and y.
func (r Box) Middle() (x, y float64) { return r.X + r.Width/2, r.Y + r.Height/2 }

// Box waits for the first match of a selector, and returns where it is.
func (b Tab) Box(selector string) Box {
	b.Helper()
	var v []float64
	b.Wait(selector, func() bool {
		v = Evaluate[[]float64](b, `(r => r ? [r.x, r.y, r.width, r.height] : [])(document.querySelector(%s)?.getBoundingClientRect())`, selector)
		return len(v) > 0
	})
	return Box{v[0], v[1], v[2], v[3]}
}

// control returns the enabled control that a screen reader knows by that role and name, or else
// the first whose name begins so, or nil.
func (b Tab) control(role, name string) (found *accessibility.Node) {
	b.Helper()
	document := Call(b, runtime.Evaluate, runtime.EvaluateParams{Expression: "document"}).Result.ObjectID
	for _, node := range Call(b, accessibility.QueryAXTree, accessibility.QueryAXTreeParams{ObjectID: document, Role: role}).Nodes {
		var own string
		if node.Ignored || node.Name == nil || json.Unmarshal(node.Name.Value, &own) != nil || isDisabled(node) {
			continue
		}
		if own = strings.Join(strings.Fields(own), " "); own == name {
			return node
		} else if found == nil && strings.HasPrefix(own, name) {
			found = node
		}
	}
	return found
}

func isDisabled(node *accessibility.Node) bool {
	for _, property := range node.Properties {
		if property.Name == "disabled" {
			return string(property.Value.Value) == "true"
		}
	}
	return false
}

// Has reports whether the page now has an enabled control of a role, such as "button", whose name is or begins with name.
func (b Tab) Has(role, name string) bool {
	b.Helper()
	return b.control(role, name) != nil
}

// Find waits until the page [Tab.Has] a control, scrolls it into sight, and returns where it is.
func (b Tab) Find(role, name string) (box Box) {
	b.Helper()
	b.Wait(fmt.Sprintf("the %s %q", role, name), func() bool {
		node := b.control(role, name)
		if node == nil {
			return false
		}
		// The page may replace the control at any moment, and it is then looked for again.
		_, _ = chromedp.Call(b.ctx, dom.ScrollIntoViewIfNeeded, dom.ScrollIntoViewIfNeededParams{BackendNodeID: node.BackendDOMNodeID})
		result, err := chromedp.Call(b.ctx, dom.GetContentQuads, dom.GetContentQuadsParams{BackendNodeID: node.BackendDOMNodeID})
		if err != nil || len(result.Quads) == 0 {
			return false
		}
		q := result.Quads[0]
		box = Box{q[0], q[1], q[4] - q[0], q[5] - q[1]}
		return true
	})
	return box
}

// Click finds a control, and clicks its middle.
func (b Tab) Click(role, name string) {
	b.Helper()
	b.ClickAt(b.Find(role, name).Middle())
}

// ClickAt clicks a point of the window.
func (b Tab) ClickAt(x, y float64) {
	b.Helper()
	b.Do(chromedp.MouseClickXY(x, y))
}

// Hover moves the mouse to a point of the window.
func (b Tab) Hover(x, y float64) {
	b.Helper()
	b.Do(chromedp.MouseEvent(chromedp.MouseMoved, x, y))
}

// Drag takes the middle of a box with the mouse, and lets go of it some pixels away.
func (b Tab) Drag(from Box, right, down float64) {
	b.Helper()
	x, y := from.Middle()
	b.Do(chromedp.DragAndDropXY(x, y, x+right, y+down))
}

// Fill replaces the text of a field, whose role may be "textbox", "searchbox" or "spinbutton".
func (b Tab) Fill(role, name, text string) {
	b.Helper()
	b.Click(role, name)
	b.Press("Control+a", "Backspace")
	Call(b, input.InsertText, input.InsertTextParams{Text: text})
	b.Do()
}

// Type presses a key for each character.
func (b Tab) Type(text string) {
	b.Helper()
	b.Do(chromedp.KeyEvent(text))
}

var modifiers = map[string]chromedp.Modifier{"Shift+": chromedp.ModifierShift, "Control+": chromedp.ModifierCtrl, "Alt+": chromedp.ModifierAlt}

// Press presses keys in turn, by the names that a script knows: "c", "Enter", "Shift+ArrowLeft" or "Control+Shift+z".
func (b Tab) Press(keys ...string) {
	b.Helper()
	for _, key := range keys {
		var held chromedp.Modifier
		for prefix, modifier := range modifiers {
			if strings.Contains(key, prefix) {
				key, held = strings.Replace(key, prefix, "", 1), held|modifier
			}
		}
		events := kb.Encode(b.character(key))
		down, up := *events[0], *events[len(events)-1]
		// The text goes with the key, so that a page which takes the key for itself keeps it from being typed.
		if len(events) == 3 && held&^chromedp.ModifierShift == 0 {
			down.Text = events[1].Text
		}
		for _, event := range []input.DispatchKeyEventParams{down, up} {
			event.Modifiers |= int64(held)
			Call(b, input.DispatchKeyEvent, event)
		}
		b.Do()
	}
}

// character returns what chromedp takes for a key.
func (b Tab) character(name string) rune {
	b.Helper()
	if len([]rune(name)) == 1 {
		return []rune(name)[0]
	}
	for character, key := range kb.Keys {
		if key.Key == name && key.Code == name {
			return character
		}
	}
	b.Fatalf("there is no key %q", name)
	return 0
}

// Focused returns the label or the text of the element that has the focus.
func (b Tab) Focused() string {
	b.Helper()
	return Evaluate[string](b, `(e => (e.ariaLabel ?? e.labels?.[0]?.innerText ?? e.innerText).trim())(document.activeElement)`)
}

// Upload chooses files in the input that a selector matches, which may be hidden.
func (b Tab) Upload(selector string, paths ...string) {
	b.Helper()
	b.Do(chromedp.SetUploadFiles(chromedp.CSS(selector), paths, chromedp.NodeReady))
}
