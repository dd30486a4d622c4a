package past

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// reported believes a resolved report, whatever any plan said.
func reported(s Shop, progress *shop.Progress) *Past {
	p := empty(s, progress.Now)
	for _, machine := range progress.Machines {
		p.Workers[s.Names.Machines[machine.Name]] = Worker{Ready: max(p.Now, machine.Ready), At: machine.Family}
	}
	for i, vehicle := range progress.Vehicles {
		w := &p.Workers[s.Names.Vehicles[vehicle.Name]]
		w.Ready, w.At, w.Report = max(p.Now, vehicle.Ready), cmp.Or(vehicle.At, w.At), &progress.Vehicles[i]
	}
	machines := slices.Clone(p.Workers)
	for _, report := range progress.Jobs {
		j := s.Names.Jobs[report.Name]
		job := &p.Jobs[j]
		*job = Job{
			Done: int(report.Done), Skipped: report.Skipped, Ready: max(p.Now, report.Ready), Place: cmp.Or(report.At, job.Place), Waiting: report.At != "",
			Begun: report.Begun(), Reported: true, Gone: report.Ready <= p.Now && report.Running == nil,
		}
		if !job.Begun {
			job.Ready = max(job.Ready, s.Jobs[j].Release)
		}
		ready := job.Ready
		for _, running := range report.UnderWay() {
			// In an oven, running steps go on side by side.
			machine := s.Names.Machines[running.Machine]
			free := p.Workers[machine].Ready
			if s.Machines[machine].Capacity != nil {
				free = machines[machine].Ready
			}
			p.resume(s, j, running, max(ready, free))
		}
	}
	return p
}

// resume lets a running step go on at its first open moment, and pause over downtime.
func (p *Past) resume(s Shop, j int32, running shop.Running, from shop.Time) {
	job, machine, hint := &p.Jobs[j], s.Names.Machines[running.Machine], int32(0)
	e := &Entry{Job: j, Worker: machine, JobName: s.Jobs[j].Name, On: running.Machine, To: running.Machine, Step: int32(job.Done + 1), Needs: running.Resources}
	hours := s.Working(e)
	start := hours.Earliest(from.Millis(), 1, &hint)
	e.Start, e.End = shop.FromMillis(start), shop.FromMillis(hours.After(start, running.Remaining.Millis(), &hint))
	p.Entries = append(p.Entries, e)
	for _, d := range s.demands(e) {
		if r := s.Names.Resources[d.Resource]; d.Amount > 0 {
			p.Holds[r] = append(p.Holds[r], Hold{r, p.Now, e.End, d.Amount})
		}
	}
	if w := p.Workers[machine]; !s.Machines[machine].Unlimited && e.End >= w.Ready {
		p.occupy(s, e)
		if e.queued = e.End > e.Start; !e.queued {
			p.Workers[machine].Last = w.Last
		}
	}
	job.Ready, job.Place = max(job.Ready, sum(e.End, s.Jobs[j].Operations[job.Done].Wait)), running.Machine
	job.Done, job.Waiting, job.Running = job.Done+1, e.End > e.Start, append(job.Running, e)
}
