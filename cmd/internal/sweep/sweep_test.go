package sweep

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/score"
	"github.com/urwort/urwort/recon/store"
)

func folders(t *testing.T, grids ...Grid) (names []string) {
	t.Helper()
	plan, err := tinyStudy(t).Plan(t.Context(), grids, recon.DefaultSettings())
	if err != nil {
		t.Fatal(err)
	}
	for _, run := range plan.Runs {
		names = append(names, filepath.Base(run.Dir))
	}
	return names
}

func TestGridCrossesAxesAndSeeds(t *testing.T) {
	got := folders(t, Grid{Axes: []Axis{{"dim", []string{"10", "50"}}, {"context", []string{"2", "unlimited"}}}, Seeds: 2})
	want := strings.Fields(`best_context-2_dim-10_seed-1 best_context-2_dim-10_seed-2 best_dim-10_seed-1 best_dim-10_seed-2
		best_context-2_seed-1 best_context-2_seed-2 best_seed-1 best_seed-2`)
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestThePapersExperimentsShareRuns(t *testing.T) {
	var all []string
	for _, g := range Experiments()[:3] {
		all = append(all, folders(t, g)...)
	}
	// Three seeds each of the standard system and of context 0 are shared.
	if distinct := folders(t, Experiments()[:3]...); len(all) != 20+12+15 || len(distinct) != len(all)-6 {
		t.Errorf("%d runs, of which these are distinct: %q", len(all), distinct)
	}
	if got, want := len(folders(t, Experiments()[3])), 3*(1+len(recon.Ingredients())); got != want {
		t.Errorf("the ingredients take %d runs, want %d", got, want)
	}
}

func TestEverySettingNamesTheFolder(t *testing.T) {
	// The seed is the one field that is no axis.
	if fields := reflect.TypeFor[recon.Settings]().NumField(); len(settings) != fields-1 {
		t.Errorf("recon.Settings has %d fields, but sweeps know %q and the seed", fields, Variables())
	}
}

func TestBadGridsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"dim":         "lacks a value",
		"dim=1,,2":    "lacks a value",
		"dim=ten":     `--dim cannot be "ten"`,
		"dim=0":       "--dim cannot be 0",
		"model=../x":  `--model cannot be "../x"`,
		"seed=1,2":    `cannot vary "seed"`,
		"epochs=1,2":  "sets epochs twice",
		"without=egg": `--without cannot be "egg"`,

		"dim=1" + strings.Repeat(",1", mostRuns): "over the limit",
	} {
		axis, err := ParseAxis(text)
		if err == nil {
			_, err = Grid{Axes: []Axis{{"epochs", []string{"3"}}, axis}, Seeds: 1}.cells(recon.DefaultSettings())
		}
		if _, ok := errors.AsType[*dataset.InputError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20s: got %v, want %q", text, err, want)
		}
	}
}

func TestSummary(t *testing.T) {
	run := func(distances ...float64) *Run {
		r := &Run{State: Finished}
		for _, d := range distances {
			r.Scores = append(r.Scores, score.Summary{Distance: d, Exact: d / 8})
		}
		return r
	}
	got := Row{Runs: []*Run{run(0, 1, 2), run(6, 5, 3, 4), {State: Unfinished}, run(6, 7, 8, 5, 6)}}.Summary()
	want := Summary{
		Runs: 3, Final: Spread{4, 2}, Best: Spread{3, 2}, BestAt: Spread{2, 1}, Exact: Spread{0.5, 0.25},
		Curve: []float64{4, 13.0 / 3, 13.0 / 3, 11.0 / 3, 4},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
	if one, none := (Row{Runs: []*Run{run(2, 1)}}).Summary(), (Row{}).Summary(); !math.IsNaN(one.Final.SD) || !math.IsNaN(none.Final.Mean) {
		t.Errorf("one run gives %+v, and none %+v", one, none)
	}
}

func tinyStudy(t *testing.T) *Study {
	table := &dataset.Table{Name: "tiny", Languages: []string{"A", "B", "C"}}
	gold := dataset.Gold{Language: "P", Forms: map[string]dataset.Form{}}
	for _, row := range []string{"pata fata pada pat", "kuni huni kun guni", "tapu tafu tabu tap", "naka naha naga nak"} {
		words := strings.Fields(row)
		set := dataset.Set{ID: words[0]}
		for _, word := range words[1:] {
			set.Forms = append(set.Forms, strings.Split(word, ""))
		}
		table.Sets, gold.Forms[set.ID] = append(table.Sets, set), strings.Split(words[0], "")
	}
	return &Study{Dir: t.TempDir(), Input: recon.Input{Table: table}, Notes: store.Notes{Gold: gold}, Options: store.Options{Threads: 1}}
}

func tinySettings() recon.Settings {
	s := recon.DefaultSettings()
	s.Preset, s.Model, s.Iterations, s.Dim = recon.PresetPaper, recon.ModelClassical, 2, 4
	return s
}

func train(t *testing.T, study *Study, s recon.Settings, watch func(*recon.Snapshot)) Run {
	t.Helper()
	run, err := study.Train(context.Background(), s, watch)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func TestCanonicalSettingsGiveTheSameRun(t *testing.T) {
	s := tinySettings()
	s.Model, s.Epochs = recon.ModelNeural, 5
	var logJoints []float64
	for _, s := range []recon.Settings{s, canonical(s)} {
		var last *recon.Snapshot
		train(t, tinyStudy(t), s, func(snapshot *recon.Snapshot) { last = snapshot })
		logJoints = append(logJoints, last.Result().LogJoint)
	}
	if reflect.DeepEqual(s, canonical(s)) || logJoints[0] != logJoints[1] {
		t.Errorf("%+v and %+v end at %v", s, canonical(s), logJoints)
	}
}

func TestTrainContinuesSkipsAndLeavesOthersAlone(t *testing.T) {
	study, s := tinyStudy(t), tinySettings()
	whole := train(t, tinyStudy(t), s, nil)

	missing, err := study.inspect(t.Context(), s)
	if err != nil || missing.State != Missing {
		t.Fatalf("before it starts: %+v, %v", missing, err)
	}
	other, err := study.open(missing)
	if err != nil {
		t.Fatal(err)
	}
	if run := train(t, study, s, nil); run.State != Training {
		t.Errorf("while another has it: %+v", run)
	}
	if err := other.Close(); err != nil {
		t.Fatal(err)
	}
	if run, err := study.inspect(t.Context(), s); err != nil || run.State != Unfinished {
		t.Errorf("once it is abandoned: %+v, %v", run, err)
	}
	if run := train(t, study, s, nil); run.State != Finished || len(run.Scores) < 3 || !slices.Equal(run.Scores, whole.Scores) {
		t.Errorf("continued: %+v\nin one go: %+v", run, whole)
	}
	train(t, study, s, func(*recon.Snapshot) { t.Error("a finished run was trained again") })
}

func TestAForeignRunIsRefused(t *testing.T) {
	study, s := tinyStudy(t), tinySettings()
	run := train(t, study, s, nil)
	for want, change := range map[string]func(*Study, *recon.Settings){
		"another table": func(other *Study, _ *recon.Settings) { other.Input.Table.Sets[0].Forms[0][0] = "v" },
		"another prior": func(other *Study, _ *recon.Settings) { other.Input.Prior = []dataset.Form{{"a"}} },
		"other pins":    func(other *Study, _ *recon.Settings) { other.Input.Pins = map[string]dataset.Form{"pata": {"a"}} },
		"another tree":  func(other *Study, _ *recon.Settings) { other.Input.Tree, _ = tree.Parse("((A,B)X,C)Y;") },
		"other settings": func(other *Study, s *recon.Settings) {
			s.Seed++
			if err := os.CopyFS(filepath.Join(other.Dir, Folder(*s)), os.DirFS(run.Dir)); err != nil {
				t.Fatal(err)
			}
		},
	} {
		other, s := tinyStudy(t), s
		other.Dir = study.Dir
		change(other, &s)
		if _, err := other.Train(context.Background(), s, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
