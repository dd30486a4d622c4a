package past

import (
	"cmp"

	"github.com/gamx-dev/gamx/solver/shop"
)

// reported believes a resolved report, whatever any plan said.
func reported(s Shop, progress *shop.Progress) *Past {
	p := empty(s, progress.Now)
	for _, machine := range progress.Machines {
		p.Workers[s.Names.Machines[machine.Name]] = Worker{Ready: max(p.Now, machine.Ready), At: machine.Family}
	}
	for _, vehicle := range progress.Vehicles {
		w := &p.Workers[s.Names.Vehicles[vehicle.Name]]
		w.Ready, w.At = max(p.Now, vehicle.Ready), cmp.Or(vehicle.At, w.At)
	}
	for _, report := range progress.Jobs {
		j := s.Names.Jobs[report.Name]
		job := &p.Jobs[j]
		*job = Job{
			Done: int(report.Done), Skipped: report.Skipped, Ready: max(p.Now, report.Ready), Place: cmp.Or(report.At, job.Place), Waiting: report.At != "",
			Begun: report.Done > 0 || report.Running != nil, Gone: report.Ready <= p.Now && report.Running == nil,
		}
		if !job.Begun {
			job.Ready = max(job.Ready, s.Jobs[j].Release)
		}
		if report.Running != nil {
			p.resume(s, j, report.Running)
		}
	}
	return p
}

// resume lets a running step go on at its first open moment, and pause over downtime.
func (p *Past) resume(s Shop, j int32, running *shop.Running) {
	job, machine, hint := &p.Jobs[j], s.Names.Machines[running.Machine], int32(0)
	hours := s.Hours.Get(s.Hours.Working(machine, s.Names.Resources.FindAll(running.Resources)))
	start := hours.Earliest(max(job.Ready, p.Workers[machine].Ready).Millis(), 1, &hint)
	e := &Entry{
		Job: j, Worker: machine, JobName: s.Jobs[j].Name, On: running.Machine, To: running.Machine, Step: int32(job.Done + 1), Needs: running.Resources,
		Start: shop.FromMillis(start), End: shop.FromMillis(hours.After(start, running.Remaining.Millis(), &hint)),
	}
	p.Entries = append(p.Entries, e)
	p.hold(s, e)
	if last := p.Workers[machine].Last; !s.Machines[machine].Unlimited {
		p.occupy(s, e)
		if e.queued = e.End > e.Start; !e.queued {
			p.Workers[machine].Last = last
		}
	}
	job.Ready, job.Place = sum(e.End, s.Jobs[j].Operations[job.Done].Wait), running.Machine
	job.Done, job.Waiting, job.Running = job.Done+1, e.End > e.Start, true
}
