package host

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/export"
	"github.com/urwort/urwort/recon/store"
	"github.com/urwort/urwort/tui/workspace"
)

const table = "id\tItalian\tSpanish\ns1\tl u n a\tl u n a\ns2\tm a r e\tm a r\n"

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// served returns a host of a folder with one table, which trains one run at a
// time and queues one more.
func served(t *testing.T) (*Host, string) {
	dir := filepath.Join(t.TempDir(), "served")
	must(t, os.Mkdir(dir, 0o777))
	must(t, os.WriteFile(filepath.Join(dir, "words.tsv"), []byte(table), 0o666))
	root, err := os.OpenRoot(dir)
	must(t, err)
	h := New(Options{Root: root, Secrets: []string{filepath.Join(dir, "keys.txt")}, RunsDir: ".", MaxTraining: 1, MaxQueued: 1})
	t.Cleanup(func() {
		h.Close()
		root.Close()
	})
	return h, dir
}

const endless = 10_000

func request(iterations int) workspace.Request {
	settings := recon.DefaultSettings()
	settings.Preset, settings.Model, settings.Iterations = recon.PresetPaper, recon.ModelClassical, iterations
	return workspace.Request{Path: "words.tsv", Settings: settings}
}

func start(t *testing.T, v *Visit, iterations int) *workspace.Run {
	t.Helper()
	run, err := v.Start(t.Context(), request(iterations))
	must(t, err)
	return run
}

func await(t *testing.T, run *workspace.Run, state recon.State) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	for s := run.Source.Snapshot(); s.State != state; {
		var err error
		s, err = run.Source.Next(ctx, s)
		if err != nil {
			t.Fatalf("never %s: %+v", state, run.Source.Snapshot())
		}
	}
}

func states(h *Host) (states []string) {
	for _, run := range h.Runs(".") {
		states = append(states, run.State)
	}
	slices.Sort(states)
	return states
}

var pause, run = recon.Command{Action: recon.Pause}, recon.Command{Action: recon.Run}

func TestRunsWaitTheirTurn(t *testing.T) {
	h, _ := served(t)
	v := h.Visit(User{})
	first, second := start(t, v, endless), start(t, v, 1)
	if got := states(h); second.Seat.Status().Queued != 1 || !slices.Equal(got, []string{"queued", "running"}) {
		t.Errorf("status %+v, states %v", second.Seat.Status(), got)
	}
	if _, err := v.Start(t.Context(), request(1)); err == nil || !strings.Contains(err.Error(), "queue is full") || len(h.Runs(".")) != 2 {
		t.Errorf("a third run got %v", err)
	}
	must(t, second.Source.Send(pause))
	if queued := second.Seat.Status().Queued; queued != 0 {
		t.Errorf("paused, it is at place %d", queued)
	}
	must(t, second.Source.Send(run))
	if n := len(second.Source.Snapshot().Iterations); n != 1 {
		t.Errorf("it trained out of turn, to %d iterations", n)
	}
	v.End() // a run keeps its place with nobody watching
	first, err := h.Visit(User{}).Open(t.Context(), first.Folder)
	must(t, err)
	must(t, first.Source.Send(pause))
	h.Wait(t.Context())
	if got := states(h); !slices.Equal(got, []string{"finished", "paused"}) {
		t.Errorf("states %v", got)
	}
	first.Leave()
	if got := states(h); !slices.Equal(got, []string{"finished", "stopped"}) || len(h.runs) != 0 {
		t.Errorf("states %v, with %d runs open", got, len(h.runs))
	}
}

func TestOneWatcherControls(t *testing.T) {
	h, _ := served(t)
	owner := start(t, h.Visit(User{"owner", "1"}), endless)
	attach := func(user User) *workspace.Run {
		run, err := h.Visit(user).Open(t.Context(), "./"+owner.Folder+"/")
		must(t, err)
		return run
	}
	claim := func(run *workspace.Run, wins bool) {
		t.Helper()
		said, err := run.Seat.Claim()
		must(t, err)
		if run.Seat.Status().Mine != wins || (run.Source.Send(pause) == nil) != wins {
			t.Fatalf("after %q: %+v", said, run.Seat.Status())
		}
	}
	guest := attach(User{"guest", "2"})
	if got := guest.Seat.Status(); got != (workspace.Status{Controller: "owner", Watchers: 2}) {
		t.Errorf("status %+v", got)
	}
	if err := guest.Source.Send(pause); err == nil || !strings.Contains(err.Error(), "owner controls") || owner.Source.Snapshot().State != recon.Running {
		t.Errorf("a guest's pause got %v", err)
	}

	claim(guest, false)
	claim(guest, false)
	if notice := owner.Seat.Status().Notice; !strings.Contains(notice, "guest asks") {
		t.Errorf("the owner sees %q", notice)
	}
	claim(owner, false) // hands it over
	claim(guest, true)

	claim(owner, false)
	owner.Seat.(*seat).asked = time.Now().Add(-patience)
	claim(owner, true)

	again := attach(User{"owner", "1"}) // after a dropped connection
	claim(again, true)
	claim(guest, false)
	again.Leave()
	if !guest.Seat.Status().Mine {
		t.Errorf("control did not pass to who asked: %+v", guest.Seat.Status())
	}
}

func TestCrashedRunGivesUpItsTurnAndKeepsItsCheckpoints(t *testing.T) {
	h, _ := served(t)
	v := h.Visit(User{})
	reading, err := v.Read("words.tsv", dataset.Options{})
	must(t, err)
	problem, err := recon.NewProblem(recon.Input{Table: reading.Table}, recon.DefaultSettings())
	must(t, err)
	doomed, err := h.place.Create("doomed", problem, store.Notes{}, store.Options{})
	must(t, err)
	problem.Nodes()[problem.Root()].Children[0] = -1 // the engine will index the nodes by it
	crashed, err := v.Train(doomed)
	must(t, err)
	await(t, start(t, v, 1), recon.Finished)
	await(t, crashed, recon.Failed)

	crashed.Leave()
	reopened, err := v.Open(t.Context(), "doomed")
	must(t, err)
	must(t, reopened.Source.Send(run))
	await(t, reopened, recon.Finished)
}

func TestNothingOutsideTheRootIsReached(t *testing.T) {
	h, dir := served(t)
	v := h.Visit(User{})
	finished := start(t, v, 1)
	await(t, finished, recon.Finished)
	outside := filepath.Dir(dir)
	must(t, os.CopyFS(filepath.Join(outside, "run"), os.DirFS(filepath.Join(dir, finished.Folder))))
	private := []string{"../private.tsv", "keys.txt", ".hidden.tsv"}
	for _, name := range private {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(table), 0o666))
	}
	for link, target := range map[string]string{"up": "..", "link.tsv": "../private.tsv", "absolute": outside, "alias.txt": "keys.txt", "inside.tsv": "words.tsv"} {
		if err := os.Symlink(target, filepath.Join(dir, link)); err != nil {
			t.Skip(err)
		}
	}

	entries, err := v.List(".")
	must(t, err)
	var listed []string
	for _, entry := range entries {
		listed = append(listed, entry.Name)
	}
	if want := []string{finished.Folder, "demo", "inside.tsv", "words.tsv"}; !slices.Equal(listed, want) || len(h.Runs(".")) != 1 {
		t.Errorf("listed %v, want %v; runs %v", listed, want, h.Runs("."))
	}
	refused := func(what string, err error) {
		t.Helper()
		if err == nil || !strings.Contains(err.Error(), errOutside.Error()) && !strings.Contains(err.Error(), errForbidden.Error()) {
			t.Errorf("%s: %v", what, err)
		}
	}
	result := export.Result{Snapshot: finished.Source.Snapshot()}
	for _, name := range append(private, "link.tsv", "up/private.tsv", "absolute/private.tsv", "alias.txt", filepath.Join(outside, "private.tsv")) {
		_, err := v.Read(name, dataset.Options{})
		refused("read "+name, err)
		withPrior := request(1)
		withPrior.Prior = name
		_, err = v.Start(t.Context(), withPrior)
		refused("prior "+name, err)
		_, err = v.Export(name, export.TSV, result, true)
		refused("export "+name, err)
	}
	for _, folder := range []string{"..", "up", "absolute", outside} {
		_, err := v.List(folder)
		refused("list "+folder, err)
		_, err = v.Open(t.Context(), folder+"/run")
		refused("open in "+folder, err)
		_, err = v.Load(t.Context(), folder+"/run")
		refused("load in "+folder, err)
		_, err = v.Export(folder+"/new/out.tsv", export.TSV, result, true)
		refused("export in "+folder, err)
	}
	for _, name := range private {
		if data, _ := os.ReadFile(filepath.Join(dir, name)); string(data) != table {
			t.Errorf("%s was changed", name)
		}
	}
	if entries, _ := os.ReadDir(outside); len(entries) != 3 {
		t.Errorf("outside there is now %v", entries)
	}
}

func TestExportAsksBeforeReplacing(t *testing.T) {
	confined, dir := served(t)
	t.Chdir(dir)
	local := New(Options{RunsDir: "local"})
	defer local.Close()
	for name, h := range map[string]*Host{"confined/out.csv": confined, "local/out.csv": local} {
		v := h.Visit(User{})
		finished := start(t, v, 1)
		await(t, finished, recon.Finished)
		result := export.Result{Snapshot: finished.Source.Snapshot()}
		_, err := v.Export(name, export.CSV, result, false)
		must(t, err)
		if _, err := v.Export(name, export.JSON, result, false); !errors.Is(err, fs.ErrExist) {
			t.Errorf("%s again: %v", name, err)
		}
		_, err = v.Export(name, export.JSON, result, true)
		must(t, err)
		if data, _ := os.ReadFile(name); !strings.HasPrefix(string(data), "{") {
			t.Errorf("%s holds %s", name, data)
		}
		if _, err := v.Export(finished.Folder+"/run.json", export.JSON, result, true); err == nil {
			t.Errorf("%s: an export replaced run.json", name)
		}
	}
}
