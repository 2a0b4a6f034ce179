package tui_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/demo"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/internal/testenv"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui"
	"github.com/urwort/urwort/tui/workspace"
)

// largeTable returns the demo's sets repeated to 20,000.
func largeTable(b *testing.B) (recon.Input, dataset.Gold) {
	reading, prior, err := demo.Load()
	if err != nil {
		b.Fatal(err)
	}
	table, gold := *reading.Table, dataset.Gold{Language: "Latin", Forms: map[string]dataset.Form{}}
	table.Sets = slices.Repeat(table.Sets, 20_000/len(table.Sets)+1)[:20_000]
	for i := range table.Sets {
		id := strconv.Itoa(i)
		gold.Forms[id], table.Sets[i].ID = reading.Gold.Forms[table.Sets[i].ID], id
	}
	return recon.Input{Table: &table, Prior: prior}, gold
}

// oceanic returns 406 languages and their tree.
func oceanic(b *testing.B) (recon.Input, dataset.Gold) {
	folder := testenv.Data(b, "families", "oceanic")
	reading, err := dataset.Read(filepath.Join(folder, "cognates.tsv"), dataset.Options{})
	if err != nil {
		b.Fatal(err)
	}
	family, err := tree.Read(os.DirFS(folder), "tree.nwk", tree.Named(reading.Table.Languages))
	if err != nil {
		b.Fatal(err)
	}
	return recon.Input{Table: reading.Table, Tree: family.Root}, dataset.Gold{}
}

// training returns the default recipe at work, past its first iteration and far from its last.
func training(b *testing.B, input recon.Input, gold dataset.Gold) *workspace.Run {
	settings := recon.DefaultSettings()
	settings.Iterations = 500
	problem, err := recon.NewProblem(input, settings)
	if err != nil {
		b.Fatal(err)
	}
	engine, err := recon.Start(b.Context(), problem, recon.Options{})
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(engine.Close)
	for now := engine.Snapshot(); len(now.Iterations) < 2; {
		now, err = engine.Next(b.Context(), now)
		if err != nil || now.Err != nil {
			b.Fatal(err, now)
		}
	}
	return &workspace.Run{Source: engine, Gold: gold, Title: "large"}
}

// BenchmarkKeyToFrame presses thirty keys a second at 160x45, in every pane, while
// training has every core. It times the frame that answers each key and, after every
// twentieth, the one in which the word's panes have caught up. Run it with -benchtime 600x.
func BenchmarkKeyToFrame(b *testing.B) {
	b.Run("20000-sets", func(b *testing.B) { keyToFrame(b, largeTable) })
	b.Run("oceanic", func(b *testing.B) { keyToFrame(b, oceanic) })
}

func keyToFrame(b *testing.B, load func(*testing.B) (recon.Input, dataset.Gold)) {
	input, gold := load(b)
	run := training(b, input, gold)
	u := newUser(b, tui.Options{Workspace: new(desk), Run: run, Theme: "dark"}, 160, 45)
	waiting := regexp.MustCompile("aligning…|scoring…|tracing the (paths|word)…")
	script := strings.Fields(`j j j j pgdown j j k s j j tab j l tab j tab j 6 7 j 8 j j l J 9 j l 0 j esc
		/ a n enter j j esc z j j z G k k g`)
	var first, complete []time.Duration
	for i := 0; b.Loop(); i++ {
		pressed := time.Now().Add(33 * time.Millisecond) // so the wait for a core counts too
		for pause := time.After(time.Until(pressed)); pause != nil; {
			select {
			case msg := <-u.messages:
				u.send(msg)
			case <-pause:
				pause = nil
			}
		}
		u.send(key(script[i%len(script)]))
		first = append(first, time.Since(pressed))
		if i%20 != 0 {
			continue
		}
		for waiting.MatchString(u.model.View()) {
			u.send(<-u.messages)
		}
		complete = append(complete, time.Since(pressed))
	}
	if state := run.Source.Snapshot().State; state != recon.Running {
		b.Fatalf("the run is %s", state)
	}
	b.ReportMetric(0, "ns/op") // mostly the pause between keys
	for name, times := range map[string][]time.Duration{"frame": first, "all-panes": complete} {
		slices.Sort(times)
		b.ReportMetric(times[len(times)/2].Seconds()*1000, name+"-p50-ms")
		b.ReportMetric(times[len(times)*99/100].Seconds()*1000, name+"-p99-ms")
	}
}

// BenchmarkTraffic measures what the real program sends at 160x45 while it
// trains on the demo, from the first frame on. The run is given iterations enough
// to last the twenty seconds.
func BenchmarkTraffic(b *testing.B) {
	reading, prior, err := demo.Load()
	if err != nil {
		b.Fatal(err)
	}
	settings := recon.DefaultSettings()
	settings.Iterations = 2000
	problem, err := recon.NewProblem(recon.Input{Table: reading.Table, Prior: prior}, settings)
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		engine, err := recon.Start(b.Context(), problem, recon.Options{})
		if err != nil {
			b.Fatal(err)
		}
		_, out := connect(b, &workspace.Run{Source: engine, Gold: reading.Gold, Title: "demo"}, 160, 45)
		b.ReportMetric(out.rate(20*time.Second)/1000, "KB/s")
		if state := engine.Snapshot().State; state != recon.Running {
			b.Fatalf("the run is %s", state)
		}
		engine.Close()
	}
}
