# Epicor's job operations from a query, under their labels or as JobOper_OprSeq. A query that joins
# the labour bookings repeats each operation, with the same estimates.
signs:
- "*est prod hours"
- "*job num, *opr seq"
- job, asm, opr
headings:
  job: ["Job, *JobNum"]
  machine: ["Resource Group, Resource Group ID, *ResourceGrpID, Work Center", "Resource, *ResourceID", "Operation, *OpCode"]
  product: ["Part, JobHead_PartNum, PartNum"]
  step: ["Opr, *OprSeq"]
  section: ["Asm, Assembly, *AssemblySeq"]
  operation: ["*OpDesc", "Operation, *OpCode"]
  duration: ["*EstProdHours"]
  setup: ["*EstSetHours, *Est Setup Hours"]
  quantity: ["*RunQty", "*ProdQty"]
  made: ["JobOper_QtyCompleted, Qty Completed, Completed Qty"]
  done: ["*OpComplete"]
  due: ["*ReqDueDate, Req By", "Due Date, JobHead_DueDate"]
ignore: ["Release, Rel, Employee*, Labor*, Burden*, Act*"]
habits:
  # Subassemblies have higher numbers than the assembly that they go into.
  sections: falling
  machineLists: "no"
