package orders

import "strings"

// field is what a column means.
type field int

const (
	jobField field = iota
	stepField
	machineField
	durationField
	setupField
	teardownField
	perUnitField
	waitField
	remainingField
	releaseField
	dueField
	quantityField
	weightField
	familyField
	productField
	statusField
	orderStatusField
	afterField
	parentField
	operatorField
	toolField
	needsField
	vehiclesField
	unitField
	fields
)

// level says what a field belongs to, in an export that marks the columns of an order's steps.
type level int

const (
	ofEither level = iota
	ofOrder
	ofStep
)

// fieldSpec describes a field. Its headings are spelt as [table.HeadingKey] does, in ranks that are
// parted by bars: a higher rank wins, and two columns of one rank are a question for the user.
type fieldSpec struct {
	name     string
	level    level
	headings string
}

var specs = [fields]fieldSpec{
	jobField: {"job", ofOrder, `job | jobid | jobname | jobno | jobnumber | manufacturingorder productionid |
		productionorder prodorder prodorderno productionorderno productionordernumber processorder shoporder fertigungsauftrag aufnr mo mono monumber |
		workorder | workorderno workordernumber workorderid wo wono wonumber |
		order orderno ordernumber orderid ordername auftrag auftragsnummer auftragsnr | reference | lot batch lotno batchno | name | id`},
	stepField: {"step", ofStep, `step | stepno | stepnumber | sequence | seq | operationno | opno |
		operationnumber operationactivity activity activityno activitynumber operact opac opact vornr vorgang vorgangsnummer
		sequenceid sequenceno sequencenumber seqno opseq operationseq operationsequence oprseq | operation op oper`},
	machineField: {"machine", ofStep, `machine | machineid | machinename | workcenter | workcentre |
		workstation workcenterid workcentreid workcentername workcentrename workcenterno workcentercode workctr workcntr wc
		machines machineno machinenumber machinecode arbeitsplatz arbpl maschine | resource | station equipment | workstationtype machinegroup`},
	durationField: {"duration", ofStep, `duration | processingtime processing | expectedduration durationexpected expectedtimerequired timerequired | time |
		runtime run operationtime optime processtime proctime plannedduration plannedtime planned expectedtime estimatedtime estimatedduration
		estimated esttime est machinetime machine standardtime stdtime worktime bearbeitungszeit bearbeiten dauer | totaltime totalduration total`},
	setupField:    {"setup", ofStep, `setup setuptime setupduration rüstzeit rüsten ruestzeit`},
	teardownField: {"teardown", ofStep, `teardown teardowntime abrüstzeit abrüsten`},
	perUnitField:  {"perUnit", ofStep, `perunit | cycletime cycle unittime piecetime stückzeit`},
	waitField: {"wait", ofStep, `wait waitafter waittime waitingtime waittimeafter lag delayafter liegezeit
		dryingtime drytime drying coolingtime cooling curetime curingtime curing`},
	remainingField: {"remaining", ofStep, `remaining remainingtime remainingduration remainingwork timeleft restzeit`},
	releaseField:   {"release", ofEither, `release | releasetime | releasedate | releaseat earlieststart notbefore availablefrom readydate materialavailable`},
	dueField: {"due", ofEither, `due | duetime | duedate | dueat dueby dueon datedue deadline datedeadline |
		deliverydate expecteddeliverydate requireddate reqdate requiredby requesteddate promiseddate promisedate needdate needby shipdate liefertermin |
		basicfinishdate basicfinish basfinishdate basicfindate bscfinish orderfinishdate gltrp eckendtermin eckende expectedenddate`},
	quantityField: {"quantity", ofEither, `operationquantity operationqty opqty mgvrg vorgangsmenge |
		quantitytoproduce qtytomanufacture quantitytomanufacture forquantity productqty originalproductionquantity qtyproduction |
		quantity qty orderquantity orderqty targetquantity targetqty lotsize batchsize pieces pcs menge stückzahl gamng`},
	weightField: {"weight", ofOrder, `weight`},
	familyField: {"family", ofEither, `family | jobfamily | setupfamily setupgroup`},
	productField: {"product", ofOrder, `product productid | itemtomanufacture productionitem | productcode productno itemcode itemno itemnumber partno partnumber
		materialnumber matnr sku | item part article artikel productname | material`},
	statusField:      {"status", ofStep, `operationstatus opstatus stepstatus | status state | systemstatus systemstat | done finished completed complete`},
	orderStatusField: {"orderStatus", ofOrder, `orderstatus jobstatus mostatus`},
	afterField:       {"after", ofOrder, `after predecessor predecessors predecessorjob predecessororder dependson precededby blockedby vorgänger`},
	parentField:      {"parent", ofOrder, `parent parentjob parentorder superiororder successor successors nachfolger | source sourcedocument origin`},
	operatorField:    {"operator", ofStep, `operator operators worker workers employee employees person people labour labor skill bediener mitarbeiter`},
	toolField:        {"tool", ofStep, `tool tools tooling fixture fixtures mould mold die jig werkzeug`},
	needsField:       {"needs", ofStep, `needs resources secondaryresource`},
	vehiclesField:    {"vehicles", ofOrder, `vehicles`},
	unitField:        {"unit", ofStep, ``},
}

func (f field) String() string { return specs[f].name }

var (
	// workFields add up to the length of a step, and lengthFields are all that hold a length of time.
	workFields   = []field{durationField, setupField, teardownField, perUnitField}
	lengthFields = []field{durationField, setupField, teardownField, perUnitField, waitField, remainingField}
	momentFields = []field{releaseField, dueField}
	// resourceFields may each have several columns.
	resourceFields = []field{operatorField, toolField, needsField}
)

// ranks holds the rank of each heading by field. The best is 1, and 0 is no heading of the field.
var fieldNames, ranks = func() (names []string, all [fields]map[string]int) {
	for f, spec := range specs {
		names, all[f] = append(names, spec.name), map[string]int{}
		for rank, headings := range strings.Split(spec.headings, "|") {
			for key := range strings.FieldsSeq(headings) {
				all[f][key] = rank + 1
			}
		}
	}
	return names, all
}()

// plainHeadings say beyond doubt what their columns are. Others are
// taken only if the cells below them fit.
var plainHeadings = strings.Fields(`job jobid jobname jobno jobnumber workorder machine machineid machinename workcenter workcentre resource
	duration processingtime time release releasetime releasedate due duetime duedate weight family jobfamily`)

// totalHeadings name the time of the whole lot, with its setup.
var totalHeadings = strings.Fields(`expectedduration durationexpected expectedtimerequired timerequired totaltime totalduration total`)

// lookalikes are headings that may mean a field, but as often hold something else.
var lookalikes = map[string]field{
	"position": stepField, "pos": stepField, "priority": weightField, "resource": needsField,
	"movetime": waitField, "queuetime": waitField, "transfertime": waitField, "transporttime": waitField,
	"enddate": dueField, "finishdate": dueField, "plannedenddate": dueField,
}
