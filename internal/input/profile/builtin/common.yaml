# Our own tables, and what many systems share. Every other profile adds to this one.
headings:
  job:
  - job
  - job id, job name, job no, job number, job num
  - manufacturing order, production order, prod order, prod order no, production order no, production order number, production id,
    process order, shop order, fertigungsauftrag, mo, mo no, mo number, work order, work order no, work order number, work order id,
    wo, wo no, wo number
  - order, order no, order number, order id, order name, auftrag, auftragsnummer, auftragsnr, ordem, orden, ordre, ordine, zlecenie
  - reference
  - lot, batch, lot no, batch no
  - name
  - id
  machine:
  - machine, machine id, machine name, machine no, machine number, machine code, machines, maschine, work center, work centre,
    work center id, work centre id, work center name, work centre name, work center no, work center code, work ctr, work cntr, wc,
    workstation, resource, resource id, arbeitsplatz
  - station, equipment
  group: ["workstation type, machine group, resource group"]
  product:
  - product
  - product id, product code, product no, item code, item no, item number, part no, part number, part num, material number, sku
  - item, part, article, artikel, product name
  - material
  step:
  - step
  - step no, step number, sequence, seq, sequence id, sequence no, sequence number, seq no, operation, op, opr, oper, operation no,
    op no, oper no, opr no, operation number, op seq, opr seq, operation seq, operation sequence, activity, activity no, activity number, vorgang,
    vorgangsnummer, arbeitsgang
  operation:
  - operation name, operation description, op description, op desc, step name
  - step, operation, op, opr, oper, activity, task, vorgang, arbeitsgang
  id: ["operation id, step id"]
  duration:
  - duration, processing time, processing, time, expected duration, time required, run time, run, operation time, op time,
    process time, proc time, planned duration, planned time, expected time, estimated time, estimated duration, est time,
    machine time, standard time, std time, work time, bearbeitungszeit, bearbeiten, dauer, durée, duración, duração, durata
  - hours
  total: ["total time, total duration"]
  setup: ["setup, setup time, setup duration, rüstzeit, rüsten, ruestzeit"]
  teardown: ["teardown, teardown time, abrüstzeit, abrüsten"]
  perUnit:
  - perUnit, per unit, min/pc, time/pc, duration/pc, run/pc, run time/pc, processing/pc, processing time/pc, process time/pc,
    operation time/pc, machine time/pc, standard time/pc, std time/pc, cycle/pc, cycle time/pc, zeit/stück, bearbeitungszeit/stück
  - cycle time, cycle, unit time, piece time, stückzeit
  rate: [pcs/h]
  wait:
  - wait, wait after, wait time, waiting time, wait time after, lag, delay after, liegezeit, drying time, dry time, drying,
    cooling time, cooling, cure time, curing time, curing
  move: ["move, move time, transfer time, transport time, transit time, transportzeit"]
  status:
  - operation status, op status, step status
  - status
  - state, system status
  orderStatus: ["order status, job status, mo status, wo status"]
  done: ["done, finished, completed, complete, op complete, operation complete"]
  remaining: ["remaining, remaining time, remaining duration, remaining work, time left, restzeit"]
  spent: ["time spent, spent, spent time, real duration"]
  started: ["started, started at, running since, actual start, actual start date, actual start time"]
  quantity:
  - operation quantity, operation qty, op qty, run qty, input quantity
  - quantity, qty, order quantity, order qty, qty ordered, quantity ordered, required qty, qty required, job qty, job quantity, target quantity, target qty, planned quantity, planned qty,
    quantity to produce, qty to manufacture, quantity to manufacture, production quantity, prod qty, lot size, pieces, pcs,
    menge, anzahl, stückzahl, losgröße, quantité, cantidad, quantidade, quantità, ilość
  - qty remaining, remaining qty, quantity remaining, remaining quantity, qty left, open qty, open quantity, restmenge
  - batch size
  batchSize: ["batch size, batch qty, batch quantity"]
  made:
  - made, qty completed, quantity completed, completed qty, completed quantity, qty complete, qty done, quantity done, done qty,
    pieces done, pieces made, pcs done, qty made, qty produced, quantity produced, produced qty, produced quantity, produced,
    finished qty, finished quantity, qty finished, good qty, good quantity, confirmed qty, confirmed quantity, gutmenge, istmenge
  - done, finished, completed, complete
  unmade: ["qty remaining, remaining qty, quantity remaining, remaining quantity, qty left, open qty, open quantity, restmenge"]
  transferSize:
  - transferSize, transfer batch, transfer batch size, transfer lot, transfer qty, transfer quantity, send ahead, send ahead qty,
    send ahead quantity, overlap qty, overlap quantity, weitergabemenge, mindestweitergabemenge
  release: ["release, release time, release date, release at, earliest start, not before, available from, ready date"]
  material: ["material available, material availability, material date, material ready"]
  due:
  - due, due time, due date, due at, due by, due on, date due, deadline
  - delivery date, expected delivery date, required date, req date, required by, requested date, promised date, promise date,
    need date, need by, ship date, liefertermin
  weight: [weight]
  priority: ["priority, prio, rank, urgency, priorität"]
  family: [family, "job family, setup family, setup group"]
  after: ["after, predecessor, predecessors, predecessor job, predecessor order, depends on, preceded by, blocked by, vorgänger"]
  parent: ["parent, parent job, parent order, superior order, successor, successors, nachfolger"]
  operator: ["operator, operators, worker, workers, person, people, labour, labor, skill, bediener"]
  tool: ["tool, tools, tooling, fixture, fixtures, mould, mold, die, jig, werkzeug"]
  needs: ["needs, resources, secondary resource"]
  vehicles: [vehicles]
  unit: ["unit, un, uom, unit of measure, einheit, einh, me, unid, unidade, unidad, unité, *unit*, *uom*, *einh*, *unid*"]
  quantityUnit: ["unit, uom, unit of measure, einheit, me, unidade, unidad, unité"]
perhaps:
  step: ["position, pos, op*no, op*nr, op*num*, *seq, *sequence"]
  setup: ["setup*"]
  status: ["op*stat*, stage"]
  after: ["*predecessor*"]
  perUnit: ["run time, run, machine time, standard time, std time"]
  wait: ["queue time, queue"]
  due: ["end date, finish date, planned end date, due*"]
  operator: ["employee, employees, mitarbeiter"]
  remaining: ["remaining*"]
  made: ["*qty*complete*, *qty*done, *produced*, *complete*qty"]
  machine: ["alt machine*, alternat*machine*, alt work cent*, alternat*work cent*, alternat*resource*"]
ignore:
- note, notes, comment, comments, remark, remarks, description, date, start, no, nr, number, year, cost, price
- order date, start date, planned start*, created*, entered*, *modified*, posting date
- actual*, act*time, ist*zeit, *cost, *price, lead time
words:
  any:
    "": ["-", "–", "—", "--", n/a, NA, none, "null", NaN, NaT, "False", 00.00.0000, 00/00/0000, 0000-00-00]
  # Databases put such years where there is no date.
  year:
    "": ["1", "1753", "1899", "1900", "1901", "1970", "2099", "2100", "2199", "2999", "4712", "9998", "9999"]
  status:
    open: [ready, to do, todo, to-do, pending, waiting, waiting for *, blocked, planned, scheduled, released, created, new, draft,
      confirmed, not started, unstarted, queued, submitted, firm, firm planned, offen, bereit, freigegeben, geplant, eröffnet]
    running: [in progress, in-progress, inprogress, progress, started, active, in process, work in progress, wip, ongoing, paused,
      partially confirmed, partial, in arbeit, in bearbeitung, begonnen, teilrückgemeldet, en cours, en curso, em andamento]
    done: [finished, complete, completed, closed, shipped, delivered, finally confirmed, technically completed, to close, fertig,
      erledigt, abgeschlossen, beendet, rückgemeldet, terminé, terminado, concluído]
    cancelled: [canceled, cancel, skipped, skip, deleted, void, voided, aborted, stopped, storniert, abgebrochen, gelöscht, annulé, cancelado]
  # SAP's system status is a list of such codes, of which the most telling counts.
  statusCode:
    done: [CNF, RÜCK, TECO, TABG, CLSD, ABGS, DLV, GLFT]
    cancelled: [DLT, DLFL, LÖKZ, LÖVM]
    running: [PCNF, TRÜC]
    open: [REL, CRTD, PREL, FREI, EROF]
  # A priority that is a word has its direction: the higher number is the more urgent.
  priority:
    "1": [low, niedrig]
    "2": [normal, medium, standard, not urgent, mittel]
    "3": [high, hoch]
    "4": [urgent, rush, critical, very urgent, dringend]
  material:
    "": [available, "yes", ok]
