# SAP's order information system (COOIS), as a list of operations or of their components.
signs:
- order, activity, work center
- order, oper*act*, work*c*tr*
- order, operation activity, work center
- order, system stat*
- "*basic fin*"
- "*bas finish*"
- arbpl
- auftrag, arbeitsplatz
- auftrag, arbplatz
- ordem, *cent*trab*
- orden, *puesto*trab*
- ordre, poste*trav*
headings:
  job: ["Order, AUFNR, Auftrag, Ordem, Orden, Ordre"]
  machine:
  - Work center, Work ctr, ARBPL, Arbeitsplatz, ArbPlatz, Centro trabalho, Centro de trabalho, CenTrab, Puesto de trabajo,
    Puesto trabajo, Poste de travail
  product: ["Material, Material Number, MATNR, Materialnummer"]
  # The sequence is a branch of the routing.
  step:
  - Activity, Operation, Operation/Activity, Oper./Act., OpAc, OpAct, VORNR, Vorgang, Vrg, Operação, Oper, Operación, Opération
  - Sequence, Folge
  operation: ["Operation short text, Opr. short text, LTXA1, Kurztext Vorgang, Vorgangskurztext, Txt.breve operação, Texto breve operação"]
  duration: ["Processing time, Processing, BEARZ, Bearbeitungszeit, Bearbeiten, Tempo de processamento, Tempo processamento, Duração processamento, Duração, Duración, Tiempo de tratamiento"]
  setup: ["Setup time, Setup, RUEST, Rüstzeit, Rüsten, Tempo de preparação, Tempo preparação, Preparação"]
  quantity:
  - Operation quantity, Op. qty, MGVRG, Vorgangsmenge, Quantidade operação, Quantidade da operação, Qtd.operação, Cantidad operación
  - Order quantity, Target quantity, Target qty, GAMNG, Auftragsmenge, Sollmenge, Quantidade da ordem
  made: ["Confirmed yield, Confirmed yield quantity, Yield, LMNGA, Gutmenge, Rückgem. Gutmenge, Qtd.boa confirmada"]
  status: ["System status, System stat, Systemstatus, Status do sistema, Status sistema, Status del sistema"]
  due:
  - Basic finish date, Basic finish, Bas. finish date, Basic fin. date, Bsc finish, Order finish date, GLTRP, Eckendtermin, Eckende,
    Data-base do fim, Data-base fim, Fim-base, Data de conclusão base, Fecha fin extrema
  unit: ["BEAZE, RSTZE, VGE0*"]
perhaps:
  line: ["Sequence, Folge, Sequência"]
# These dates are the system's own plan.
ignore: ["Earliest start, Earliest start date, Earliest finish*, Latest*, Basic start date, Release date, Scheduled*, Queue time",
  "Eckstart*, Früh*, Spät*, Data-base*início, Início-base"]
words:
  statusCode:
    done: [CONF, ENTE, ENCE, NOTI, CTEC]
    running: [CNPA, NOTP]
    open: [ABER, LIB, ABIE]
habits:
  sameStep: ask
  noJob: total
