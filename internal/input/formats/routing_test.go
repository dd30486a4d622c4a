package formats

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
)

const (
	cleanRouting = "job,step,machine,duration\ngear,1,Säge,12.5\ngear,2,mill,7\ngear,2,lathe,9\npin,1,mill,3\n"
	cleanSketch  = "gear: Säge 12.5, mill 7|lathe 9; pin: mill 3"
	short        = "job,machine,duration\n"
)

func edited(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(cleanRouting) }

func encoded(target encoding.Encoding, text string) string {
	data, err := target.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return data
}

func TestATableAsPeopleSaveItReadsLikeACleanOne(t *testing.T) {
	cases := []readCase{
		{name: "clean", data: cleanRouting},
		{name: "a byte-order mark", data: "\ufeff" + cleanRouting},
		{name: "UTF-16 with tabs", data: encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), edited(",", "\t", "\n", "\r\n"))},
		{name: "UTF-16 without a mark", data: encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), cleanRouting), options: Options{Encoding: "utf-16be"}},
		{name: "Windows-1252", data: encoded(charmap.Windows1252, cleanRouting), options: Options{Encoding: "windows-1252"}},
		{name: "UTF-8 beside a file in a code page", data: cleanRouting, options: Options{Encoding: "windows-1250"}},
		{name: "accents as separate characters", data: edited("ä", "a\u0308")},
		{name: "old Mac line ends", data: edited("\n", "\r")},
		{name: "semicolons and decimal commas", data: "sep=;\n" + edited(",", ";", ".", ",")},
		{name: "a quoted decimal comma", data: edited("12.5", `"12,5"`)},
		{name: "padding and quotes", data: edited(",", ` , `, "gear", ` "gear"`, "pin", "pin\u00a0")},
		{name: "headings in other words", data: edited("job,step,machine,duration", "Job ID,STEP, Work Center ,Duration (min)")},
		{name: "a title, units and empty rows", data: "Routing, week 12\nJobs: 2\n\n" + edited("duration\n", "duration\n,,,min\n,,,\n \n")},
		{name: "a header that repeats on each page", data: edited("pin", "job,step,machine,duration\npin")},
		{name: "a comment", data: edited("pin", "# rush\npin")},
		{name: "a row of totals", data: cleanRouting + "Total,,,31.5\n", told: "left out (a total)"},
		{name: "a separator after each row", data: edited("5\n", "5,\n", "7\n", "7,\n")},
		{name: "a Markdown fence", data: "```csv\n" + cleanRouting + "```\n"},
		{name: "steps in tens and out of order", data: "duration,machine,step,job\n7,mill,100,gear\n3,mill,10,pin\n12.5,Säge,20,gear\n9,lathe,100,gear\n"},
		{name: "an extra column", data: edited("duration", "duration,deu", "12.5", `12.5,"two`+"\n"+`lines"`), told: `columns not used: "`},
		{name: "a machine in another case", data: edited("1,mill", "1,MILL"), note: `line 5, column 3 (machine): "MILL" is read as "mill"`},
	}
	for i := range cases {
		cases[i].want = cleanSketch
	}
	runReadCases(t, cases)
}

var routingCases = []readCase{
	{name: "without steps, row order decides", data: short + "a,m,1\nb,m,2\na,m,3\n", want: "a: m 1, m 3; b: m 2"},
	{
		name: "a job's own values may be on any of its rows", want: "a[r2 d0 w1.5 oak]: m 1, n 0; b: m 2",
		data: "job,machine,duration,release,due,weight,family\na,m,1,2,,1.5\na,n,0,2.0,0,,oak\nb,m,2,,,,\n",
	},
	{name: "names stay as typed", data: short + "007,12\" saw,1\n=1+1,\"a, \"\"b\"\"\",2\nTotal,旋盤,3\n", want: `007: 12" saw 1; =1+1: a, "b" 2; Total: 旋盤 3`, options: answers("machineLists=no")},
	{name: "a named code page", data: encoded(charmap.Windows1250, short+"wał,piła,1"), options: Options{Encoding: "windows-1250"}, want: "wał: piła 1"},
	{name: "a Polish code page is not guessed", data: encoded(charmap.Windows1250, short+"wał,piła,1"), fault: "line 2, column 3: the text is not UTF-8"},
	{name: "nor a Western one", data: encoded(charmap.Windows1252, short+"a,Säge,1"), fault: "line 2, column 4: the text is not UTF-8: save the file as UTF-8, or name its encoding, as in --encoding"},
	{name: "nor a Cyrillic one", data: encoded(charmap.Windows1251, short+"a,пила,1"), fault: "--encoding"},
	{name: "nor a Japanese one", data: encoded(japanese.ShiftJIS, short+"a,旋盤,1"), fault: "--encoding"},
	{name: "nor a stray byte in UTF-8", data: short + "ä,\xe4,1", fault: "line 2, column 3: the text is not UTF-8"},
	{name: "an unknown encoding", data: short, options: Options{Encoding: "x"}, fault: `"x" is not an encoding`},
	{name: "UTF-32", data: "\xff\xfe\x00\x00j\x00\x00\x00", fault: "as UTF-32 has"},
	{name: "an image", data: "\x89PNG\r\n\x1a\n\x00\x00", fault: "line 1, column 1: the text is not UTF-8"},
	{name: "nothing", data: " \n", fault: "f: is empty"},
	{name: "only a header", data: short, fault: "f, line 1: there are no rows below the header"},
	{name: "a missing column", data: "title\njob;machine;effort\na;m;1", fault: "f, line 2: there is no column named duration"},
	{name: "a column twice", data: "job,machine,duration,Duration\na,m,1,2", fault: "--column duration=4"},
	{name: "two units", data: "job,machine,duration (min),due [hours]\na,m,1,2", want: "a[d120]: m 1"},
	{name: "two units in a row of their own", data: "job,machine,duration,due\n,,min,h\na,m,1,2", want: "a[d120]: m 1"},
	{name: "an unquoted decimal comma", data: short + "a,m,12,5\n", fault: "line 2, column 4: the row has 4 cells and the header 3"},
	{name: "one that only pushes out an empty cell", data: "job,machine,duration,due\na,m,12,5,\nb,m,1,\n", fault: "line 2, column 5: the row has 5 cells"},
	{name: "an unclosed quote", data: short + "a,m,1\nb,\"m,1\nc,m,1\n", fault: "line 3, column 2: the quotation mark that opens this cell is never closed"},
	{name: "every fault at once", data: short + "a,m,\nb,m,soon\n", fault: "--answer noTime=zero\nf, line 3, column 3 (duration): \"soon\" is not a number"},
	{name: "two due dates", data: "job,machine,duration,due\na,m,1,5\na,m,1,6\n", want: "a[d6]: m 1, m 1"},
	{name: "a row twice", data: cleanRouting + "pin,1,mill,4\n", fault: "--answer repeats=once"},
	{name: "a job in two spellings", data: short + "a,m,1\nA,m,1\n", fault: `"A" and "a" look like one job`},
	{name: "a fleet without travel times", data: cleanRouting, options: Options{Vehicles: 2}, fault: "no travel times"},
}

func TestRoutingTables(t *testing.T) { runReadCases(t, routingCases) }

func TestNumbersAreReadOrRefusedButNeverGuessed(t *testing.T) {
	// table gives one job the durations, in a file with the separator.
	table := func(separator string, durations ...string) string {
		return strings.ReplaceAll("job|machine|duration\n"+repeat(len(durations), func(i int) string { return `j|m|"` + durations[i] + "\"\n" }), "|", separator)
	}
	runReadCases(t, []readCase{
		{name: "1,250 alone", data: table(";", "1,250"), fault: "if it is 1250: --decimal point"},
		{name: "1,250 between commas", data: table(",", "1,250"), fault: "is ambiguous"},
		{name: "1.250 between semicolons", data: table(";", "1.250"), fault: "is ambiguous"},
		{name: "1.250 between commas", data: table(",", "1.250"), want: "j: m 1.25"},
		{name: "0,250 cannot be thousands", data: table(";", "0,250"), want: "j: m 0.25"},
		{name: "a later decimal comma decides", data: table(";", "1,250", "1.250", "2,5"), want: "j: m 1.25, m 1250, m 2.5"},
		{name: "a later decimal point decides", data: table(";", "1,250", "1.250", "2.5"), want: "j: m 1250, m 1.25, m 2.5"},
		{name: "both marks decide nothing", data: table(",", "1.250", "2.5", "2,5"), fault: "is ambiguous"},
		{name: "the flag decides", data: table(";", "1,250"), options: Options{Decimal: ','}, want: "j: m 1.25"},
		{name: "marks between thousands", data: table(";", "1.234,5", "1,234.5", "1\u202f234,5", "1'234", "1.234.567"), want: "j: m 1234.5, m 1234.5, m 1234.5, m 1234, m 1234567"},
		{name: "other spellings", data: table(",", "1.25E+01", "+3", ".5", "１２", "2.5000", "-0"), want: "j: m 12.5, m 3, m 0.5, m 12, m 2.5, m 0"},
		{name: "four decimals", data: table(",", "1.2341"), want: "j: m 1.235", note: "is rounded up"},
		{name: "negative", data: table(",", "-1"), fault: "is negative"},
		{name: "too large", data: table(",", "1000000001"), fault: "above the limit of 1000000000"},
		{name: "a clock time", data: table(",", "1:30"), want: "j: m 90"},
		{name: "NaN", data: table(",", "NaN"), fault: "no column named duration, or it is empty"},
		{name: "hexadecimal", data: table(",", "0x10"), fault: "is not a number"},
		{name: "two numbers", data: table(",", "1 2"), fault: "is not a number"},
	})
}
