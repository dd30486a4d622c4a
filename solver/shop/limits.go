package shop

// The largest instance that is accepted. The schema's markers repeat these numbers, so that a file
// and a cluster accept the same instances.
const (
	MaxOperations = 20_000
	MaxJobs       = 5_000
	MaxMachines   = 20_000
	MaxLocations  = 200
	MaxVehicles   = 100
	// MaxOptions is the most machines that one operation may choose from.
	MaxOptions = 200
	// MaxNeeds is the most resources in one list of needs.
	MaxNeeds = 4
	// MaxWindows bounds each list of downtime or overtime, and MaxSetups each machine's setups.
	MaxWindows = 10_000
	MaxSetups  = 40_000
	// MaxCharges bounds those of a schedule.
	MaxCharges = 75_000
	// MaxNameLength counts characters.
	MaxNameLength = 253
	// MaxLabels bounds the labels of one job, product or operation, and MaxLabelLength the characters of each text.
	MaxLabels      = 32
	MaxLabelLength = 1000
	// MaxInputTime bounds each time of an instance. A schedule's may be later.
	MaxInputTime = 1e9
	// MaxTime bounds the times of a schedule. Up to it, a float64 holds three decimals exactly.
	MaxTime = 1e12

	// maxShort bounds the aliases and the alternatives of a machine, and the holds of a job.
	maxShort   = 20
	maxAmounts = 16
	maxRunning = 100
	// maxSlowness bounds the factor of a machine or a vehicle.
	maxSlowness = 1000

	maxCalendars = 200
	maxShifts    = 50
	maxHolidays  = 2000
	maxResources = 1000
	maxCount     = 1000
	maxProducts  = 20_000
	maxWeight    = 1e6
	// maxFactor bounds a quantity, a time per unit and a price.
	maxFactor = 1e9
	// maxAddedOptions is how many options products and groups may add to those that are written
	// out, so that a small manifest cannot ask for much memory.
	maxAddedOptions = 500_000

	// Calendars are followed for 100 years, or until they have this many shifts together.
	maxCalendarWeeks  = 5218
	maxCalendarShifts = 2_000_000
	// maxPauses is how many closed windows one validation or check steps over.
	maxPauses = 10_000_000
)

// limits refuses an instance that is too large, before anything is expanded.
func (v *validator) limits() {
	in := v.in
	v.atMost(instancePath+".calendars", len(in.Calendars), maxCalendars, "calendars")
	v.atMost(instancePath+".machines", len(in.Machines), MaxMachines, "machines")
	v.atMost(instancePath+".resources", len(in.Resources), maxResources, "resources")
	v.atMost(instancePath+".products", len(in.Products), maxProducts, "products")
	v.atMost(instancePath+".jobs", len(in.Jobs), MaxJobs, "jobs")
	var jobs, operations float64
	things := "operations"
	for i := range in.Jobs {
		job := v.withProduct(in.Jobs[i])
		lots := v.lotCount(&job)
		if jobs, operations = jobs+lots, operations+lots*float64(len(job.Operations)); job.Product != "" {
			things = "operations with those of their products"
		}
	}
	if len(in.Jobs) <= MaxJobs && jobs > MaxJobs {
		v.add(TooMany, instancePath+".jobs", "has %.0f jobs once lots are cut, and the limit is %d jobs; raise lotSize", jobs, MaxJobs)
	} else if operations > MaxOperations {
		v.add(TooMany, instancePath+".jobs", "has %.0f %s, and the limit is %d operations", operations, things, MaxOperations)
	}
	if t := in.Transport; t != nil {
		v.atMost(transportPath+".vehicles", len(t.Vehicles), MaxVehicles, "vehicles")
		v.atMost(transportPath+".locations", len(t.Locations), MaxLocations, "locations")
	}
}
