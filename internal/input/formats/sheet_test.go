package formats

import (
	"fmt"
	"testing"
)

func TestEachRowOfASheetKnowsItsStep(t *testing.T) {
	const orders = "Week 12\njob,step,machine,duration\na,20,mill 1,2\n,20,mill 2,3\n\n,10,saw,1\nb,10,saw,1\nTotal,,,7\n"
	sheet, err := ReadSheet(File{Data: []byte(orders)}, Options{})
	const want = "{44 [{1 [Week 12]  0} {2 [job step machine duration]  0} {3 [a 20 mill 1 2] a 2} {4 [ 20 mill 2 3] a 2} {6 [ 10 saw 1] a 1} {7 [b 10 saw 1] b 1} {8 [Total   7]  0}] 1}"
	if got := fmt.Sprintf("{%v %v %v}", sheet.Separator, sheet.Rows, sheet.Header); err != nil || got != want {
		t.Errorf("got %s, %v", got, err)
	}
	if _, err := ReadSheet(File{Data: []byte(bareInstance)}, Options{}); err == nil {
		t.Error("a manifest is taken for a table")
	}
}
