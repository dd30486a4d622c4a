package cli

import (
	"encoding/csv"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver/shop"
)

// keyValues reads "job=MO-1,step=2". It is a line of CSV, so a pair with a comma goes in quotes.
func keyValues(text string, keys ...string) (map[string]string, error) {
	usage := fmt.Errorf("use KEY=VALUE with commas between, and each of these keys at most once: %s", strings.Join(keys, ", "))
	reader := csv.NewReader(strings.NewReader(text))
	reader.LazyQuotes, reader.TrimLeadingSpace = true, true
	lines, err := reader.ReadAll()
	if err != nil || len(lines) != 1 {
		return nil, usage
	}
	values := map[string]string{}
	for _, pair := range lines[0] {
		key, value, _ := strings.Cut(pair, "=")
		i := indexOfWord(keys, key)
		if i < 0 || value == "" || values[keys[i]] != "" {
			return nil, usage
		}
		values[keys[i]] = value
	}
	return values, nil
}

// prices are some of spec.costs, by their names there.
type prices map[string]float64

func priceFields(costs *shop.Costs) map[string]*float64 {
	return map[string]*float64{
		"change": &costs.Change, "changeWithin": (*float64)(&costs.ChangeWithin), "inventory": &costs.Inventory,
		"setup": &costs.Setup, "emptyRun": &costs.EmptyRun, "lateJob": &costs.LateJob,
	}
}

func (p prices) read(text string) error {
	values, err := keyValues(text, slices.Sorted(maps.Keys(priceFields(&shop.Costs{})))...)
	if err != nil {
		return err
	}
	for _, key := range slices.Sorted(maps.Keys(values)) {
		if p[key], err = strconv.ParseFloat(values[key], 64); err != nil {
			return fmt.Errorf("%s: use a number such as 60 or 0.5, in the problem's unit of time", key)
		}
	}
	return nil
}

// setIn keeps the other prices.
func (p prices) setIn(costs *shop.Costs) {
	fields := priceFields(costs)
	for key, price := range p {
		*fields[key] = price
	}
}

// readHold reads a length of time, which may be in days.
func (s *settings) readHold(text string) error {
	if number, err := strconv.ParseFloat(text, 64); err == nil && number > 0 {
		s.edit.Hold = planning.Hold{Number: shop.Time(number)}
		return nil
	}
	var scale int64 = 1
	if days, isDays := strings.CutSuffix(text, "d"); isDays {
		text, scale = days+"h", 24
	}
	length, err := time.ParseDuration(text)
	if err != nil || length < time.Second || int64(length) > math.MaxInt64/scale {
		return errors.New("use a length of time such as 1d, 8h or 90m, or a number in the problem's unit")
	}
	s.edit.Hold = planning.Hold{Length: time.Duration(int64(length) * scale)}
	return nil
}

// addPin reads one --pin, which may be given many times.
func (s *settings) addPin(text string) error {
	values, err := keyValues(text, "job", "step", "machine", "start")
	if err != nil {
		return err
	}
	step, err := strconv.ParseInt(values["step"], 10, 32)
	if err != nil || values["job"] == "" || values["machine"]+values["start"] == "" {
		return errors.New("give a job, the number of its step, and a machine or a start, as in job=MO-2,step=1,machine=bench")
	}
	var start moment
	if values["start"] != "" {
		if err := start.Set(values["start"]); err != nil {
			return fmt.Errorf("start: %w", err)
		}
	}
	s.edit.Pins = append(s.edit.Pins, shop.Pin{Job: values["job"], Step: int32(step), Machine: values["machine"], Start: start.number, StartAt: start.date})
	return nil
}
