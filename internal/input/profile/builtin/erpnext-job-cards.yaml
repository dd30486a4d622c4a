# ERPNext's job cards. One step may be several cards, a batch each.
base: erpnext
signs:
- work order, workstation*, total time in mins
- work order, workstation*, for job card
- work order, workstation*, expected time required
- work order, workstation*, sequence id
- work order, workstation*, qty to manufacture
headings:
  job: [Work Order]
  orderId: [Work Order]
  id: [ID]
  total: [Expected Time Required, Time]
  perBatch: [Operation Time]
  spent: [Total Time in Mins]
  # A corrective card follows the card that it corrects.
  after: [For Job Card]
ignore: [BOM]
habits:
  # An export lists the newest card first, which the ids show.
  stepOrder: oldest-first
  stepLinks: also
  missing: done
