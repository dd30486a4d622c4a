package document

import (
	"encoding/base64"
	"errors"
	"fmt"
	"math"
	"reflect"
	"regexp"
	"strconv"
	"strings"
)

func nullHint(n *node) string {
	if n.text == "" {
		return ""
	}
	return fmt.Sprintf(" (if %s is a name, quote it)", n.text)
}

func setScalar(n *node, target reflect.Value) error {
	kind := target.Kind()
	isBytes := kind == reflect.Slice && target.Type().Elem().Kind() == reflect.Uint8
	switch {
	case n.kind == null:
		return errors.New("needs a value" + nullHint(n))
	case kind == reflect.Struct || kind == reflect.Map:
		return mismatch("an object with fields", n)
	case kind == reflect.Slice && !isBytes:
		return mismatch("a list", n)
	case n.kind != scalar:
		return mismatch("a single value", n)
	case isBytes:
		data, err := base64.StdEncoding.DecodeString(n.text)
		target.SetBytes(data)
		return err
	case kind == reflect.String:
		target.SetString(n.text)
		return nil
	case kind == reflect.Bool:
		value, known := booleans[strings.ToLower(n.text)]
		if !known || n.quoted {
			return mismatch("true or false, without quotes", n)
		}
		target.SetBool(value)
		return nil
	}
	return setNumber(n, target)
}

// booleans are those of YAML 1.1, which kubectl reads.
var booleans = map[string]bool{"true": true, "yes": true, "y": true, "on": true, "false": false, "no": false, "n": false, "off": false}

var decimal = regexp.MustCompile(`^[+-]?(\d[\d_]*\.?\d*|\.\d+)([eE][+-]?\d+)?$`)

func setNumber(n *node, target reflect.Value) error {
	text := strings.ReplaceAll(n.text, "_", "")
	value, err := strconv.ParseFloat(text, 64)
	switch {
	// Most numbers are spared the pattern, which is slow.
	case err != nil || strings.Trim(n.text, "0123456789") != "" && !decimal.MatchString(n.text):
		return mismatch("a number such as 12.5", n)
	case n.quoted:
		return mismatch("a number, without quotes", n)
	case value >= 8 && text[0] == '0' && !strings.ContainsAny(text, ".eE"):
		return fmt.Errorf("%s is ambiguous, since kubectl reads a leading 0 as octal: remove it", text)
	case target.CanFloat():
		target.SetFloat(value)
		return nil
	case !target.CanInt() || value != math.Trunc(value):
		return mismatch("a whole number", n)
	}
	if strings.ContainsAny(text, ".eE") {
		text = strconv.FormatFloat(value, 'f', 0, 64)
	}
	whole, err := strconv.ParseInt(text, 10, target.Type().Bits())
	if err != nil {
		return fmt.Errorf("%.40s is too large", n.text)
	}
	target.SetInt(whole)
	return nil
}

func mismatch(wanted string, n *node) error {
	given := map[kind]string{object: "an object", list: "a list", scalar: fmt.Sprintf("%.60q", n.text)}[n.kind]
	return fmt.Errorf("must be %s, not %s", wanted, given)
}
