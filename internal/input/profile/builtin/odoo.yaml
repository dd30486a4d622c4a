# Odoo's manufacturing orders with their work orders, and its list of work orders. Headings are
# the fields' labels in the user's language, or their names in an import-compatible export.
signs:
- work orders/work cent*
- workorder_ids/*
- production_id*, workcenter_id*
- manufacturing order*, work center*, expected duration
- "*erwartete dauer, *arbeitsplatz"
- "*poste de travail, *durée prévue"
- "*poste de travail, *durée attendue"
- "*centro de trabajo, *duración esperada"
- "*centro de trabalho, *duração esperada"
- "*centro di lavoro, *durata prevista"
- "*werkplek, *verwachte duur"
- "*centrum robocze, *oczekiwany czas*"
marks:
  step: [Work Orders/*, workorder_ids/*, Arbeitsaufträge/*, Ordres de travail/*, Órdenes de trabajo/*, Ordenes de trabajo/*,
    Ordens de trabalho/*, Ordini di lavoro/*, Werkorders/*, Zlecenia pracy/*]
  order: [Manufacturing Order/*, production_id/*, Fertigungsauftrag/*, Ordre de fabrication/*]
headings:
  job:
  - Manufacturing Order, production_id, Fertigungsauftrag, Ordre de fabrication, Orden de fabricación, Orden de producción,
    Ordem de produção, Ordine di produzione, Productieorder
  - Reference, Referenz, Référence, Referencia, Referência, Riferimento, Referentie, Odnośnik
  - name, Display Name
  - ID
  machine:
  - Work Center, Arbeitsplatz, Poste de travail, Centro de trabajo, Centro de trabalho, Centro di lavoro, Werkplek, Centrum robocze
  - Work Center/Name, Work Center/Display Name, Work Center/Work Center
  - workcenter_id
  - workcenter_id/id
  product:
  - Product, Produkt, Produit, Producto, Produto, Prodotto
  - Product/Display Name, Product/Name
  - product_id
  step: ["Sequence, Sequenz, Reihenfolge, Séquence, Secuencia, Sequência, Sequenza"]
  operation:
  - Work Order, name, Arbeitsauftrag, Ordre de travail, Orden de trabajo, Ordem de trabalho, Ordine di lavoro, Werkorder
  - Operation, operation_id, Vorgang, Opération, Operación, Operação, Operazione, Bewerking, Operacja
  id: ["External ID, Externe ID, ID externe, ID externo", ID]
  total:
  - Expected Duration, duration_expected, Erwartete Dauer, Durée prévue, Durée attendue, Duración esperada, Duração esperada,
    Durata prevista, Verwachte duur, Oczekiwany czas trwania
  spent: ["Real Duration, duration, Tatsächliche Dauer, Reale Dauer, Durée réelle, Duración real, Duração real, Durata reale, Werkelijke duur"]
  started: ["Start, Start Date, Planned Date, date_start, Startdatum, Début, Date de début, Inicio, Início, Inizio"]
  status: ["Status, State, Statut, État, Estado, Situação, Stato, Stan"]
  orderStatus: ["Production State, production_state"]
  quantity:
  - Quantity To Produce, product_qty, Original Production Quantity, qty_production, Zu produzierende Menge, Quantité à produire,
    Cantidad a producir, Quantidade a produzir
  made: ["Quantity Done, qty_produced"]
  quantityUnit: ["Unit of Measure, Product Unit of Measure, Unit, UoM, product_uom_id, Maßeinheit"]
  due: ["Deadline, date_deadline, Frist, Date limite, Échéance, Fecha límite, Prazo, Prazo final, Scadenza, Termin"]
  material: ["Component Status, components_availability, Komponentenstatus, Statut des composants, Estado del componente"]
  after:
  - Blocked By, blocked_by_workorder_ids, Blockiert durch, Blockiert von, Bloqué par, Bloqueado por, Bloccato da
  - blocked_by_workorder_ids/id, Blocked By/*
  parent: ["Source, Source Document, origin, Quelle, Referenzbeleg, Origine, Origen, Origem, Bron, Źródło"]
ignore:
- Duration Per Unit, duration_unit, Dauer pro Einheit, Duration Deviation, Remaining Working Time, Employee, Employees
- End, End Date, Scheduled*, date_finished, date_planned*, Components/*, move_*, Finished Moves/*
words:
  status:
    open: [warte*, ausstehend, bestätigt, entwurf, blockiert, zu erledigen, to-do, en attente*, prêt, confirmé, brouillon, bloqué, à faire,
      esperando*, en espera*, listo, confirmado, borrador, bloqueado, por hacer, aguardando*, pronto, rascunho, a fazer, in attesa*,
      confermato, bozza, wacht*, gereed, bevestigd, concept, potwierdzone, gotowe, projekt, oczek*]
    running: [en progreso, en proceso, in corso, in behandeling, w toku]
    done: [abzuschließen, zu schließen, à clôturer, à fermer, fait, hecho, finalizado, por cerrar, a fechar, da chiudere, completato, voltooid,
      zakończono, wykonano]
    cancelled: [annullato, geannuleerd, anulowano]
  # A step with such a status is not its order's first.
  notFirst:
    "yes": [waiting for another*]
  material:
    "": [verfügbar, disponible, disponível, disponibile, beschikbaar]
    "*": [Exp *, Exp. *, Erw. *, Erwartet *]
  priority:
    "2": ["0", "0.0", normale, normaal]
    "4": ["1", "1.0", urgente]
  weight:
    "1": [normal]
    "2": [urgent]
habits:
  unit: minute
  colon: mm:ss
  # Each work order has the sequence 100 unless its operation has one, and none is an alternative.
  sameStep: sequence
  repeats: each
  stepOrder: oldest-first
  stepLinks: only
  machineLists: "no"
  # A source may be "OP/00007 - WH/MO/00103", and a backorder renames that order to WH/MO/00103-002.
  linkSeparator: " - "
  backorders: "yes"
