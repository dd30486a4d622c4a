package formats

import (
	"fmt"
	"testing"
)

func TestEachRowOfASheetKnowsItsStep(t *testing.T) {
	const orders = "Week 12\njob,step,machine,duration\na,20,mill 1,2\n,20,mill 2,3\n\n,10,saw,1\nb,10,saw,1\nTotal,,,7\n"
	report, _, err := ReadSheet(File{Data: []byte(orders)}, Options{})
	if err != nil || report.Header != 2 || fmt.Sprint(report.Origins) != "map[3:{a 2} 4:{a 2} 6:{a 1} 7:{b 1}]" {
		t.Errorf("got %+v, %v", report, err)
	}
	if _, _, err := ReadSheet(File{Data: []byte(bareInstance)}, Options{}); err == nil {
		t.Error("a manifest is taken for a table")
	}
}
