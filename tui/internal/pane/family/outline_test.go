package family

import (
	"strings"
	"testing"

	"github.com/urwort/urwort/recon"
)

func TestOutlineFoldsToFitAndObeysTheUser(t *testing.T) {
	nodes := []recon.Node{
		{Name: "a"}, {Name: "b"}, {Name: "c"}, {Name: "d"}, {Name: "e"}, {Name: "lacking"},
		{Name: "abc", Children: []int{0, 1, 2}}, {Name: "de", Children: []int{3, 4, 5}}, {Name: "root", Children: []int{6, 7}},
	}
	for _, test := range []struct {
		height int
		chosen map[int]bool
		want   string
	}{
		{8, nil, "root ├abc │├a │├b │└c └de  ├d  └e"},
		{5, nil, "root ├abc └de  ├d  └e"},
		{1, nil, "root ├abc └de"},
		{5, map[int]bool{6: true, 7: false}, "root ├abc │├a │├b │└c └de"},
	} {
		var got []string
		for _, l := range (outline{nodes, func(node int) bool { return node != 5 }, test.chosen}).lines(8, test.height) {
			got = append(got, string(l.guides)+nodes[l.node].Name)
		}
		if got := strings.Join(got, " "); got != test.want {
			t.Errorf("in %d lines: got %q, want %q", test.height, got, test.want)
		}
	}
}
