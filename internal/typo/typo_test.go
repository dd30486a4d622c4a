package typo

import "testing"

func TestHintNamesTheFirstOfTheClosest(t *testing.T) {
	names := []string{"", "Lathe 1", "Lathe 2", "saw", "paint booth"}
	for wrong, want := range map[string]string{
		"Lahte 2": "Lathe 2", "Lathe 3": "Lathe 1", "SAW ": "saw", "swa": "saw", "pant both": "paint booth", "mill": "", "s": "", "": "",
	} {
		if want != "" {
			want = ` (did you mean "` + want + `"?)`
		}
		if got := Hint(names, wrong); got != want {
			t.Errorf("the hint for %q is %q, want %q", wrong, got, want)
		}
	}
}

func TestIsNearMiss(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"White", "white"}: true, {"a", "A"}: true, {"white", "whtie"}: true, {"white", "whte"}: true, {"grey", "gray"}: true, {"MO-12", "MO12"}: true, {"MO-101", "MO-1O1"}: true,
		{"red", "rde"}: true, {"12", "21"}: false, {"red", "rod"}: false, {"steel-1", "steel-2"}: false, {"MO-12", "MO-21"}: false, {"white", "wheat"}: false,
	} {
		if IsNearMiss(pair[0], pair[1]) != want || IsNearMiss(pair[1], pair[0]) != want {
			t.Errorf("%q is a near miss: want %t", pair, want)
		}
	}
}
