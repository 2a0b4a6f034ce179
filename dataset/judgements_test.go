package dataset_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
)

// tsv makes a table of rows whose cells are between bars.
func tsv(rows ...string) string {
	return strings.ReplaceAll(strings.Join(rows, "\n"), "|", "\t") + "\n"
}

func readFolder(t *testing.T, f files, opts dataset.Options) *dataset.Reading {
	t.Helper()
	r, err := dataset.ReadFS(f.fs(), ".", opts)
	must(t, err)
	return r
}

const compounds = "ID,Language_ID,Parameter_ID,Form,Segments\nh,Hill,river,x,w a i + n u + k e\nb,Bay,river,x,v a + l u\n"

func TestWaysToCountMorphemes(t *testing.T) {
	const want = "Hill,Bay | wet:river w a i,v a | big:river n u k e,l u"
	for _, c := range []struct{ column, slices, reported string }{
		{"Segment_Slice", "1;2:3;1;2", "slice, in morphemes)"},
		{"Segment_Slice", "1;2 3;1;2", "slice, in morphemes)"},
		{"Segment_Slice", "0;1:2;0;1", "counted from 0)"},
		{"Segment_Slice", "0:1;1:3;0:1;1:2", "without the ends of ranges"},
		{"Segment_Slice", "1:3;5:9;1:2;4:5", "slice, in segments)"},
		{"Segment_Slice", "1:3;4:7;1:2;3:4", "slice, in segments)"},
		{"Segment_Slice", "0:2;4:8;0:1;3:4", "in segments, counted from 0"},
		{"Morpheme_Index", "1.0;2-3;1.0;2.0", "Morpheme_Index (slice, in morphemes)"},
		{"morpheme index", "0;1|2;0;1", "seem to count from 0"},
	} {
		s := strings.Split(c.slices, ";")
		cognates := fmt.Sprintf("Form_ID,Cognateset_ID,%s\nh,wet,%s\nh,big,%s\nb,wet,%s\nb,big,%s\n", c.column, s[0], s[1], s[2], s[3])
		r := readFolder(t, files{"forms.csv": compounds, "cognates.csv": cognates}, dataset.Options{})
		wantOutline(t, r, want)
		wantReported(t, r, c.reported)
		if got := fmt.Sprint(r.Table.Sets[0].Breaks, r.Table.Sets[1].Breaks); got != "[] [[2] []]" {
			t.Errorf("%s: the breaks are %s", c.slices, got)
		}
	}
	second := files{"forms.csv": compounds, "cognates.csv": "Form_ID,Cognateset_ID,Morpheme_Index\nh,x,1\nb,x,1\n"}
	wantOutline(t, readFolder(t, second, dataset.Options{}), "Hill,Bay | x:river w a i,v a")
	wantOutline(t, readFolder(t, second, dataset.Options{CountFrom: "0"}), "Hill,Bay | x:river n u,l u")
}

func TestSeveralAnalyses(t *testing.T) {
	f := files{"forms.csv": compounds, "cognates.csv": "Form_ID,Cognateset_ID,Segment_Slice,Cognate_Detection_Method\n" +
		"h,all,,lexstat\nb,all,,lexstat\nh,wet,1,expert\nb,wet,1,expert\n"}
	const byExpert, byProgram = "Hill,Bay | wet:river w a i,v a", "Hill,Bay | all:river w a i n u k e,v a l u"
	r := readFolder(t, f, dataset.Options{})
	wantOutline(t, r, byExpert)
	wantReported(t, r, "expert is used, and not lexstat", "another analysis, passed over: 2")
	wantOutline(t, readFolder(t, f, dataset.Options{Analysis: "LexStat"}), byProgram)
	wantOutline(t, readFolder(t, f, dataset.Options{Analysis: "all"}), byProgram+" | wet:river w a i,v a")
	_, err := dataset.ReadFS(f.fs(), ".", dataset.Options{Analysis: "mine"})
	wantRefusal(t, err, "use one of lexstat, expert")

	unnamed := f.with("cognates.csv", "lexstat", "expert")
	wantReported(t, readFolder(t, unnamed, dataset.Options{}), "words is used, and not morphemes")
	wantOutline(t, readFolder(t, unnamed, dataset.Options{Analysis: "morphemes"}), byExpert)

	// Methods that judge different words are one analysis.
	f["cognates.csv"] = "Form_ID,Cognateset_ID,Cognate_Detection_Method\nh,all,lexstat\nb,all,expert\n"
	wantOutline(t, readFolder(t, f, dataset.Options{}), byProgram)
}

func TestTheFullColumnOfIDsWins(t *testing.T) {
	words := tsv("DOCULECT|TOKENS|COGID|CROSSIDS", "A|k a|4|0", "B|k o|4|", "A|t a|5|9", "B|t o|5|0")
	r := read(t, words, dataset.Options{})
	wantOutline(t, r, "A,B | 4: k a,k o | 5: t a,t o")
	wantReported(t, r, "CROSSIDS, with 1, was passed over")
	r = read(t, words, dataset.Options{CognateColumn: "crossids"})
	if len(r.Report.Alarms) != 2 || !strings.Contains(r.Report.Warnings[0], "IN NO SET: 3 of 4") || !strings.Contains(r.Report.Warnings[1], "ONE WORD: 1 of 1") {
		t.Errorf("warned %q", r.Report.Warnings)
	}

	r = readFolder(t, files{
		"forms.csv":    "ID,Language_ID,Form,Cognacy\n1,A,ka,4\n2,B,ko,4\n3,A,ta,5\n4,B,to,5\n",
		"cognates.csv": "Form_ID,Cognateset_ID\n1,x\n",
	}, dataset.Options{})
	wantOutline(t, r, "A,B | 4: k a,k o | 5: t a,t o")
	wantReported(t, r, "cognates.csv, with 1, was passed over")
}

func TestCognateIDsAsProgramsSaveThem(t *testing.T) {
	for ids, want := range map[string]string{
		"7|7.0|8.00|8":          "7: k a,k o | 8: t a,t o",
		"7|7 ?|?8|8":            "7: k a,k o | 8: t a,t o",
		"7|7|2,300|2,300":       "7: k a,k o | 2300: t a,t o",
		"7|7|2 300|2 300":       "7: k a,k o | 2300: t a,t o",
		"7,8|7|2,300|300":       "7: k a,k o | 8: k a, | 2: t a, | 300: t a,t o",
		"１００|1e+02|(8)|8-":      "100: k a,k o",
		"7|7|nan|nan":           "7: k a,k o",
		"7|7|<NA>|None":         "7: k a,k o",
		"7|7|#VALUE!|0.0":       "7: k a,k o",
		"a1; b2|a1|b2|b2":       "a1: k a,k o | b2: k a,t o",
		"who?|who?|a, an|a, an": "who?: k a,k o | a, an: t a,t o",
	} {
		id := strings.Split(ids, "|")
		words := tsv("DOCULECT|IPA|COGID", "A|ka|"+id[0], "B|ko|"+id[1], "A|ta|"+id[2], "B|to|"+id[3])
		wantOutline(t, read(t, words, dataset.Options{}), "A,B | "+want)
	}
	pins, err := dataset.ReadPinsFS(files{"f": tsv("id|form", "7.0|ka", "2,300|ta", "1.5|pa")}.fs(), "f", dataset.SegmentAuto)
	if fmt.Sprint(pins) != "map[1.5:p a 2300:t a 7:k a]" {
		t.Errorf("read the pins as %v (%v)", pins, err)
	}
	wantOutline(t, read(t, tsv("id|A|B", "7.0|ka|ko"), dataset.Options{}), "A,B | 7: k a,k o")
}

func TestSetsThatCLDFLists(t *testing.T) {
	f := files{
		"forms.csv":       "ID,Language_ID,Parameter_ID,Form,Cognateset_ID\n1,A,arm,ka,0\n2,B,arm,ko,0\n3,A,wing,pu,0\n4,B,wing,fe,NA;0\n",
		"cognatesets.csv": "ID\n0\nNA\n",
	}
	wantOutline(t, readFolder(t, f, dataset.Options{}), "A,B | 0:arm k a,k o | NA:wing ,f e")

	// Even unlisted, a set may span concepts whose words share a root.
	spanning := tsv("DOCULECT|CONCEPT|IPA|COGID", "A|arm|lima|1", "A|five|limana|1", "B|arm|rima|1", "B|five|erima|1")
	wantOutline(t, read(t, spanning, dataset.Options{}), "A,B | 1:arm l i m a,r i m a")
}

func TestLoansAndDoubts(t *testing.T) {
	const all = "A,B,C | 1:dog k a,k o,k u"
	for about, f := range map[string]files{
		"ids":     {"f": tsv("DOCULECT|CONCEPT|IPA|COGID", "A|dog|ka|1", "B|dog|ko|-1", "C|dog|ku|1?")},
		"columns": {"f": tsv("DOCULECT|CONCEPT|IPA|COGID|BORROWING|DOUBT", "A|dog|ka|1|FALSCH|0", "B|dog|ko|1|Spanish|", "C|dog|ku|1|NA|yes")},
		"tables": {
			"f/forms.csv":      "ID,Language_ID,Parameter_ID,Form\n1,A,dog,ka\n2,B,dog,ko\n3,C,dog,ku\n",
			"f/cognates.csv":   "Form_ID,Cognateset_ID,Doubt\n1,1,false\n2,1,\n3,1,True\n",
			"f/borrowings.csv": "ID,Target_Form_ID,Source_Form_ID\n1,2,1\n",
		},
	} {
		t.Run(about, func(t *testing.T) {
			with := func(opts dataset.Options) *dataset.Reading {
				r, err := dataset.ReadFS(f.fs(), "f", opts)
				must(t, err)
				return r
			}
			r := with(dataset.Options{})
			wantOutline(t, r, strings.Replace(all, "k o", "", 1))
			wantReported(t, r, "  loans (", "doubtful judgements, kept: 1")
			r = with(dataset.Options{KeepLoans: true, DropDoubtful: true})
			wantOutline(t, r, strings.Replace(all, "k u", "", 1))
			wantReported(t, r, "kept by --keep-loans: 1", "dropped by --drop-doubtful: 1")
		})
	}
	// -1 marks every loan here, and has nothing to do with set 1.
	r := read(t, tsv("DOCULECT|CONCEPT|IPA|COGID", "A|dog|ka|1", "B|tea|ti|-1"), dataset.Options{KeepLoans: true})
	wantOutline(t, r, "A,B | 1:dog k a, | loan-2:tea ,t i")
}

func TestStarlingNumbers(t *testing.T) {
	r := read(t, tsv(
		"Number|Word|Hill|Hill #|Hill notes|Bay|Bay#",
		"1|ash|rehu {rehou}|1|rare|lefu|1",
		"1|ash|pura|2|||0",
		"2|bark|kili|1||kaskara|-3",
		"||||kiri|kiri|1",
	), dataset.Options{})
	wantOutline(t, r, "Hill,Bay | ash-1:ash r e h u,l e f u | ash-2:ash p u r a, | bark-1:bark k i l i,k i r i")
	wantReported(t, r, "(negative cognate ids), dropped: 1\n    line 4, Bay")
}

func TestBracketsInAlignmentsAreNotTheStem(t *testing.T) {
	words := tsv("DOCULECT|TOKENS|COGID|ALIGNMENT",
		"A|m a + t u k|1|( m a + ) t u k ( - )", "B|t o n|1|(- - -) t o - (n)", "C|d u|1|( e - ) t u k")
	r := read(t, words, dataset.Options{})
	wantOutline(t, r, "A,B,C | 1: t u k,t o,d u")
	wantReported(t, r, "cut to the stem: 2", "do not match their word, passed over: 1, first on line 4")
	if w := r.Wordlist.Words[0]; w.Segments.WithBreaks(w.Breaks) != "m a + t u k" {
		t.Errorf("the word itself became %q", w.Segments)
	}
	wantOutline(t, read(t, words, dataset.Options{WholeWords: true}), "A,B,C | 1: m a t u k,t o n,d u")

	partial := tsv("DOCULECT|TOKENS|COGIDS|ALIGNMENT", "A|m a + t u k|1 2|m a + t u ( k )", "B|t o|2|t o ( - )")
	wantOutline(t, read(t, partial, dataset.Options{}), "A,B | 1: m a, | 2: t u,t o")
	sliced := files{"forms.csv": compounds, "cognates.csv": "Form_ID,Cognateset_ID,Segment_Slice,Alignment\nh,x,2:3,n u ( k e )\nb,x,2,l u ( - - )\n"}
	wantOutline(t, readFolder(t, sliced, dataset.Options{}), "Hill,Bay | x:river n u,l u")
}

func TestAnEditedCognateIDCounts(t *testing.T) {
	export := func(ids ...int) string {
		return fmt.Sprintf(tsv("DOCULECT|TOKENS|COGID|SET_ID|SET_GLOSS|RECONSTRUCTED", "Proto|k a|1|3|dog|yes",
			"A|k a|%d|3|dog|", "B|k o|%d|3|dog|", "A|t a|2|b|cat|", "C|t u|2|b|cat|"), ids[0], ids[1])
	}
	wantOutline(t, read(t, export(1, 1), dataset.Options{}), "A,B,C | 3:dog k a,k o, | b:cat t a,,t u")
	wantOutline(t, read(t, export(1, 2), dataset.Options{}), "A,B,C | 3:dog k a,, | b:cat t a,k o,t u")
	wantOutline(t, read(t, export(2, 2), dataset.Options{}), "A,B,C | b:cat k a,k o,t u")
	wantOutline(t, read(t, export(3, 1), dataset.Options{Gold: "Proto"}), "A,B,C | 3-new: k a,, | 3:dog ,k o, *k a | b:cat t a,,t u")
}

func TestBlocksAreSkipped(t *testing.T) {
	words := tsv("ID|DOCULECT|TOKENS|COGID", "1|A|k a|1", "2|B|k o|1")
	const blocks = "<json>\n{\"a\": \"b,\n\"c\": [1, 2, 3, 4, 5, 6]}\n</json>\n#\n<msa id=\"1\" ref=\"cogid\">\n1\tA\tk\ta\t-\t-\n</msa>\n"
	for _, content := range []string{blocks + words, words + blocks, strings.ReplaceAll(blocks+words, "\t", ","), workbook(t, "Words", blocks+words)} {
		r := read(t, content, dataset.Options{})
		wantOutline(t, r, "A,B | 1: k a,k o")
		wantReported(t, r, "<msa>, skipped: 2")
	}
}

func TestMorphemesKeepTheNamesOfTheirSets(t *testing.T) {
	words := tsv("DOCULECT|TOKENS|COGIDS|SET_ID|SET_GLOSS", "A|k a + t u|1 2|x + y|eye + rain", "B|k o + t o|1 2|x + y|eye + rain")
	wantOutline(t, read(t, words, dataset.Options{}), "A,B | x:eye k a,k o | y:rain t u,t o")
}
