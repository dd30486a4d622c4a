package gamx

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/genetic/population"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/search/dispatch"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

// alone returns a race that the first method of some kind has won.
func alone(m *model.Model, config *Config, suits func(method) bool) *race {
	methods := methodsFor(m, trial.Budget{Work: 1 << 60})
	i := slices.IndexFunc(methods, suits)
	return newRace(m, methods[i:i+1], Parameters{}, config)
}

func byOrders(m method) bool { return !m.dated }
func byDates(m method) bool  { return m.dated }

func tunedBut(change func(*tuned)) func(*model.Model, *Config) Algorithm {
	return func(m *model.Model, config *Config) Algorithm {
		r := alone(m, config, byOrders)
		change(r.entrants[0].tuned)
		return r
	}
}

// Variant is an algorithm that the ablation compares.
type Variant struct {
	Name  string
	Build func(*model.Model, *Config) Algorithm
}

// Variants are those for small shops.
var Variants = []Variant{
	{"Tuned", tunedBut(func(*tuned) {})},
	{"without annealing", tunedBut(func(t *tuned) { t.annealing, t.founder = 0, t.child })},
	{"without relaxing the fleet", tunedBut(func(t *tuned) { t.relaxing = 0 })},
	{"without splicing", tunedBut(func(t *tuned) { t.splicing = 0 })},
	{"without spacing", tunedBut(func(t *tuned) { t.spacing = 0 })},
	{"without dispatched starts", tunedBut(func(t *tuned) { t.dispatching = 0 })},
	{"with a population of 4", tunedBut(func(t *tuned) { t.population, t.pool = 4, population.NewSpread(t.m, 4) })},
	{"without crossover", tunedBut(func(t *tuned) { t.breeding = 0 })},
	{"restarted tabu search", tunedBut(func(t *tuned) {
		t.breeding, t.annealing, t.relaxing, t.founder = 0, 0, 0, t.child.Share(10)
	})},
	{"Paper", func(m *model.Model, _ *Config) Algorithm { return Paper(m, Parameters{}) }},
}

func plantBut(change func(*plant)) func(*model.Model, *Config) Algorithm {
	return func(m *model.Model, config *Config) Algorithm {
		r := alone(m, config, byDates)
		change(r.winner.(*plant))
		return r
	}
}

// PlantVariants are those for plants.
var PlantVariants = []Variant{
	{"Tuned", plantBut(func(*plant) {})},
	{"without crossover", plantBut(func(p *plant) { p.shares[redating].least = 0 })},
	{"without continuing", plantBut(func(p *plant) { p.shares[continuing].least = 0 })},
	{"without ejection", plantBut(func(p *plant) { p.shares[ejecting].least = 0 })},
	{"without windows", plantBut(func(p *plant) { p.shares[packing].least = 0 })},
	{"without targets", plantBut(func(p *plant) {
		p.targets = func() []dispatch.Dating { return []dispatch.Dating{p.puller.DatingFor(nil)} }
	})},
}
