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
    machine time, standard time, std time, work time, est run, bearbeitungszeit, bearbeiten, dauer, durée, duración, duração, durata
  - hours
  total: ["total time, total duration, est total time"]
  setup: ["setup, setup time, setup duration, std setup, standard setup, est setup, planned setup, rüstzeit, rüsten, ruestzeit,
    einrichtzeit, tempo de preparação, tempo de setup"]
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
  maxWait: ["max wait, maximum wait, longest wait, max wait time, max waiting time, maximum wait time, maximale liegezeit"]
  status:
  - operation status, op status, step status, routing status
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
    make qty, menge, anzahl, stück, stückzahl, losgröße, quantité, cantidad, quantidade, quantità, ilość
  - qty remaining, remaining qty, quantity remaining, remaining quantity, qty left, open qty, open quantity, restmenge
  - batch size
  batchSize: ["batch size, batch qty, batch quantity"]
  baseQuantity: ["base quantity, base qty, basismenge, process qty, process quantity, cavities, no of cavities, kavitäten"]
  lotSize: ["max lot, max lot size, maximum lot size, split size, split qty, split quantity"]
  size: ["size, oven size, oven space, load size"]
  made:
  - made, qty completed, quantity completed, completed qty, completed quantity, qty complete, qty done, quantity done, done qty,
    pieces done, pieces made, pcs done, qty made, qty produced, quantity produced, produced qty, produced quantity, produced,
    finished qty, finished quantity, qty finished, good qty, good quantity, confirmed qty, confirmed quantity,
    pcs made, done pcs, finished pcs, good pcs, qty good, gutmenge, istmenge
  - done, finished, completed, complete
  unmade: ["qty remaining, remaining qty, quantity remaining, remaining quantity, qty left, open qty, open quantity, restmenge"]
  percentDone: ["% complete, % completed, % done, % finished, % progress, % fertig", "complete, completed, done"]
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
  amounts: [amounts]
  setters: ["setters, setter, setup needs, einrichter"]
  holds: ["holds, held fixture, held tool"]
  vehicles: [vehicles]
  source: ["source, pick up at, fetch from"]
  sink: ["sink, drop off at, carry to"]
  unit: ["unit, un, uom, unit of measure, einheit, einh, me, unid, unidade, unidad, unité, *unit*, *uom*, *einh*, *unid*"]
  quantityUnit: ["unit, uom, unit of measure, einheit, me, unidade, unidad, unité"]
# Where several fit, the longest counts.
perhaps:
  # These tell apart rows that would otherwise repeat one step.
  line: ["line, line no, order line, lot, lot no, lot number, suffix, split, sublot, traveler, traveller, los"]
  step: ["position, pos, ag, op*no, op*nr, op*num*, *seq, *sequence"]
  # These are times, of whatever kind.
  duration: ["*time, *zeit, *duration, *dauer, tempo*, tiempo*, temps*, czas*"]
  setup: ["*setup*, *rüst*, *prepara*, prep, prep time, einricht*, changeover*, make ready*"]
  status: ["op*stat*, op st, stage, stan, estado, stato, statut, état, situação"]
  orderStatus: ["hold, on hold, gesperrt"]
  done: ["actual finish, actual finish date, actual end, actual end date, finished on, date finished, completed on, date completed, istende"]
  after: ["*predecessor*"]
  perUnit: ["run time, run, machine time, standard time, std time"]
  wait: ["queue time, queue"]
  due: ["end date, finish date, planned end date, due*"]
  priority: ["rush, urgent, hot, expedite, eilauftrag"]
  operator: ["employee, employees, mitarbeiter"]
  remaining: ["remaining*, rem total"]
  made: ["*complete*, *done*, *finished*, *produced*, *made*, *good*, yield, *fertig*"]
  unmade: ["balance, bal qty, balance qty, outstanding*, to go"]
  machine: ["alt machine*, alternat*machine*, alt work cent*, alternat*work cent*, alternat*resource*"]
ignore:
- note, notes, comment, comments, remark, remarks, description, date, start, no, nr, number, year, cost, price, amount
- order date, start date, start time, starting*, planned start*, scheduled start*, created*, entered*, *modified*, posting date, clock*
- actual, actual run*, actual setup*, actual release*, actual work, act*time, actual*duration, ist*zeit, *cost, *price, lead time
# gamx adds these to a table.
- planned end, planned machine
# Unlike those above, these may still tell rows apart, or be a question for their unit, dates or status words.
harmless:
- "*id, *no, *nr, *num, *number, *nummer, *code, *key, *ref, *type, *typ, *art, *name, *text, *desc, *description, *note, *notes, *comment*"
- "*cost*, *price*, *preis*, *kosten*, *value, *amount, *wert, margin, revenue, currency, hourly rate, *per hour, discount, tax, eur, usd"
- customer*, client*, kunde*, supplier*, vendor*, lieferant*, company, firma, contact, responsible, planner, disponent, owner, project*, sales*, po
- component*, komponente*, composant*, ingredient*, material*, werkstoff, bom*, stock*, bestand, on hand, req*quantity, bedarfsmenge, qtd necessária
- scrap*, reject*, ausschuss*, refugo, efficiency, oee, utili*ation, yield rate
- drawing*, zeichnung*, rev, revision, version, variant*, model, serial*, barcode, ean, colour, color, farbe, finish, grade, category, class
- length, width, height, depth, thickness, diameter, area, volume, mass, net weight, gross weight, länge, breite, höhe, dicke, gewicht, temp, temperature
- plant, site, werk, centro, warehouse, location, bin, department, dept, abteilung, shift, schicht, country, city, zip, address, phone
- week, kw, cw, month, quarter, row, index, idx, unnamed*, lfd*, level, page, next*, prev*
- bezeichnung, beschreibung, bemerkung*, benennung, tätigkeit, désignation, descripción, descrição, descrizione, opis, process, instruction*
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
    cancelled: [canceled, cancel, skipped, skip, deleted, void, voided, aborted, storniert, abgebrochen, gelöscht, annulé, cancelado]
  # SAP's system status is a list of such codes, of which the most telling counts.
  statusCode:
    done: [CNF, RÜCK, TECO, TABG, CLSD, ABGS, DLV, GLFT]
    cancelled: [DLT, DLFL, LÖKZ, LÖVM]
    hold: [LKD, SPER]
    running: [PCNF, TRÜC]
    open: [REL, CRTD, PREL, FREI, EROF]
  # A priority that is a word has its direction: the higher number is the more urgent.
  priority:
    "1": [low, niedrig]
    "2": [normal, medium, standard, not urgent, "no", mittel]
    "3": [high, hoch]
    "4": [urgent, rush, critical, very urgent, "yes", x, dringend]
  material:
    "": [available, "yes", ok]
