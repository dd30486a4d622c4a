package dispatch

import "github.com/gamx-dev/gamx/solver/internal/model"

func (s *simulation) pickUpsOf(vehicle int32) []queue {
	return s.pickUps[(1+int(vehicle)-s.m.Machines)*s.m.Places:][:s.m.Places]
}

// callVehicle queues a trip, and wakes the idle vehicle that could be there first.
func (s *simulation) callVehicle(job *model.Job, v int32, o *model.Option, now model.Time) {
	t, place, anyVehicle := ticket{s.urgency(v, now), v}, o.Column-1, len(job.Vehicles) == s.m.Vehicles()
	s.count(job, 1)
	if anyVehicle {
		s.pickUps[place].push(t)
	}
	nearest, soonest := int32(model.None), model.Never
	for _, vehicle := range job.Vehicles {
		if !anyVehicle {
			s.pickUpsOf(vehicle)[place].push(t)
		}
		if s.idle[vehicle] {
			if start, lead := s.start(new(s.m.Reassigned(job, *o, vehicle)), now); start+lead < soonest {
				nearest, soonest = vehicle, start+lead
			}
		}
	}
	if nearest != model.None {
		s.wake(nearest, now)
	}
}

func (s *simulation) count(job *model.Job, trips int) {
	if len(job.Vehicles) == s.m.Vehicles() {
		s.forAny += trips
		return
	}
	for _, vehicle := range job.Vehicles {
		s.forOwn[vehicle] += trips
	}
}

// passOn wakes one idle vehicle that has work, since the one that was called for a trip may have
// taken another. It passes on in its turn.
func (s *simulation) passOn(now model.Time) {
	for vehicle := s.m.Machines; vehicle < len(s.idle); vehicle++ {
		if s.idle[vehicle] && s.forAny+s.forOwn[vehicle] > 0 {
			s.wake(int32(vehicle), now)
			return
		}
	}
}

func (s *simulation) browsePickUps(vehicle int32, now model.Time, best *offer) {
	own, seen := s.pickUpsOf(vehicle), 0
	for _, place := range s.nearest[1+s.m.PlaceAt(vehicle, s.Rows[vehicle])] {
		if len(s.pickUps[place])+len(own[place]) == 0 {
			continue
		}
		s.browse(&s.pickUps[place], vehicleSight, vehicle, now, best)
		s.browse(&own[place], vehicleSight, vehicle, now, best)
		if seen++; seen >= placeSight && best.queue != nil {
			return
		}
	}
}
