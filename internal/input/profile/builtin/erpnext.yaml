# ERPNext's work orders with their table of operations.
signs:
- workstation operations
- workstation type operations
- workstation work order operation
marks:
  step: ["* (Operations)", "* (Work Order Operation)"]
headings:
  job: [ID, name]
  id: [ID]
  machine: [Workstation]
  group: [Workstation Type]
  product: ["Item To Manufacture, Production Item, Final Product", Item Name]
  step: [Sequence ID]
  # An order of several levels has the operations of each BOM, with sequences of their own.
  section: [BOM]
  operation: [Operation]
  total: ["Time, Time in Mins", Operation Time]
  spent: [Actual Operation Time]
  started: ["Actual Start Time, Actual Start Date"]
  quantity: ["Qty To Manufacture, For Quantity"]
  made: ["Completed Qty, Total Completed Qty"]
  quantityUnit: [Stock UOM]
  due: [Expected Delivery Date]
# These dates are the system's own plan.
ignore: ["Expected End Date, Expected Start Date, Planned End Date, Planned End Time, Planned Start Date, Planned Start Time, Employee",
  "Actual End Date, Actual End Time, Lead Time, Produced Qty, Manufactured Qty"]
words:
  step:
    "": ["0"]
  status:
    open: [material transferred, stock reserved, stock partially reserved]
    hold: [stopped]
habits:
  unit: minute
  sameStep: parallel
  repeats: each
  noStep: rows
  machineLists: "no"
