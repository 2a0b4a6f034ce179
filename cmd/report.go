package cmd

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/score"
	"github.com/urwort/urwort/recon/store"
)

// reportFlags are the flags that say how a run without a screen reports.
type reportFlags struct {
	json, quiet bool
}

func (f *reportFlags) register(command *cobra.Command) {
	command.Flags().BoolVar(&f.json, "json", false, "write one JSON event a line to standard output")
	command.Flags().BoolVarP(&f.quiet, "quiet", "q", false, "report no progress, only warnings and where the run is")
}

// A reporter turns snapshots into lines for people and events for programs.
type reporter struct {
	run      *store.Run
	messages io.Writer
	progress io.Writer // discards under --quiet
	events   eventLog
	terminal *os.File // where a live line is redrawn, if anywhere

	began    time.Time
	device   string // empty before the first snapshot
	reported int    // iterations
	notice   string
}

// reporter reports the iterations that run has yet to do.
func (f *reportFlags) reporter(command *cobra.Command, run *store.Run) *reporter {
	r := &reporter{run: run, messages: command.ErrOrStderr(), progress: io.Discard, began: time.Now(), reported: len(run.Snapshot().Iterations)}
	if f.json {
		r.events.out = command.OutOrStdout()
	}
	if !f.quiet {
		r.progress = r.messages
		if file, ok := r.messages.(*os.File); ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" {
			r.terminal = file
		}
	}
	return r
}

func (r *reporter) watch(s *recon.Snapshot) {
	r.draw("")
	if r.device == "" {
		r.start(s)
	} else if s.Device != r.device {
		fmt.Fprintln(r.progress, "device  ", s.Device)
		emit(&r.events, deviceEvent{"device", s.Device})
	}
	r.device = s.Device
	if s.Notice != r.notice && s.Notice != "" {
		fmt.Fprintln(r.messages, "urwort:", s.Notice)
		emit(&r.events, noticeEvent{"notice", s.Notice})
	}
	r.notice = s.Notice
	for ; r.reported < len(s.Iterations); r.reported++ {
		r.iteration(s.Iterations[r.reported], s.Progress)
	}
	if p := s.Progress; s.State == recon.Running {
		r.draw(fmt.Sprintf("%3d/%-3d %-9s  %s %3.0f%%%s", p.Iteration, p.Last, p.Stage, p.Phase, 100*p.Fraction, timeLeft(p.Remaining)))
	}
}

// draw replaces the live line.
func (r *reporter) draw(line string) {
	if r.terminal == nil {
		return
	}
	if width, _, err := term.GetSize(int(r.terminal.Fd())); err == nil && width > 0 {
		line = ansi.Truncate(line, width-1, "")
	}
	fmt.Fprint(r.terminal, "\r", line, ansi.EraseLineRight)
}

func (r *reporter) start(s *recon.Snapshot) {
	p, prior := s.Problem, s.Problem.PriorSummary()
	fmt.Fprintf(r.progress, "data     %s: %d sets in %d languages", p.Table.Name, len(p.Table.Sets), len(p.Table.Languages))
	if len(s.Pins) > 0 {
		fmt.Fprintf(r.progress, ", %d pinned", len(s.Pins))
	}
	if gold := r.run.Gold; len(gold.Forms) > 0 {
		fmt.Fprintf(r.progress, ", %d with gold forms", len(gold.Forms))
	}
	if p.SetsGuessed {
		fmt.Fprint(r.progress, "\n         The cognate sets are urwort's guesses, not a linguist's judgements.")
	}
	fmt.Fprintf(r.progress, "\ntree     %s\n", summariseTree(p.Tree, p.TreeInferred))
	fmt.Fprintf(r.progress, "prior    %s\n", prior.Label)
	if prior.Caution != "" {
		fmt.Fprintf(r.progress, "         %s\n", prior.Caution)
	}
	if sounds := len(p.Input.Inventory); sounds > 0 {
		fmt.Fprintf(r.progress, "sounds   an inventory of %d\n", sounds)
	}
	fmt.Fprintf(r.progress, "recipe   preset %s", p.Settings.Preset)
	if p.Settings.Model != "" {
		fmt.Fprintf(r.progress, ", model %s", p.Settings.Model)
	}
	fmt.Fprintf(r.progress, ", seed %d\ndevice   %s\nfolder   %s", p.Settings.Seed, s.Device, r.run.Dir())
	if r.reported > 1 {
		fmt.Fprintf(r.progress, ", saved up to iteration %d", r.reported-1)
	}
	fmt.Fprintln(r.progress)
	emit(&r.events, startEvent{
		Event: "start", Dir: r.run.Dir(), Name: p.Table.Name, Sets: len(p.Table.Sets), Languages: p.Table.Languages, Pins: len(s.Pins),
		Prior: prior.Label, Device: s.Device, Settings: p.Settings, Iteration: r.reported - 1, Last: s.Progress.Last,
		Tree: p.Tree.Newick(), TreeInferred: p.TreeInferred, SetsGuessed: p.SetsGuessed,
	})
}

func (r *reporter) iteration(it *recon.Iteration, now recon.Progress) {
	last, gold := it.Number+it.Planned(), r.score(it)
	if it.Note != "" {
		fmt.Fprintf(r.progress, "        %s\n", it.Note)
	}
	fmt.Fprintf(r.progress, "%3d/%-3d %-9s  log joint %7.2f  changed %3.0f%%", it.Number, last, it.Stage, it.LogJoint, 100*it.Changed)
	if gold != nil {
		fmt.Fprintf(r.progress, "  distance %.3f  normalised %.3f  exact %4.1f%%", gold.Distance, gold.Normalised, 100*gold.Exact)
	}
	fmt.Fprintf(r.progress, "  %.1fs%s\n", it.Elapsed.Seconds(), timeLeft(now.Remaining))
	event := iterationEvent{
		Event: "iteration", Iteration: it.Number, Last: last, Stage: it.Stage, Final: it.Final, Note: it.Note,
		LogJoint: measure(it.LogJoint), Changed: it.Changed, Seconds: it.Elapsed.Seconds(), Remaining: now.Remaining.Seconds(), Gold: gold,
	}
	for _, loss := range it.Loss {
		event.Loss = append(event.Loss, measure(loss))
	}
	emit(&r.events, event)
}

// score returns nil if no set can be scored.
func (r *reporter) score(it *recon.Iteration) *score.Summary {
	if len(r.run.Gold.Forms) == 0 {
		return nil
	}
	if summary := score.Compare(it.Problem().Table, it.Forms(), r.run.Gold, it.Pins()); summary.Sets > 0 {
		return &summary
	}
	return nil
}

// scoreAncestors scores the inner nodes that have gold forms, by name.
func (r *reporter) scoreAncestors(it *recon.Iteration) map[string]score.Summary {
	p, scores := it.Problem(), map[string]score.Summary{}
	for node, ancestor := range p.Nodes() {
		gold, has := r.run.NodeGold[ancestor.Name]
		if !has {
			continue
		}
		if summary := score.Compare(p.Table, it.At(node).Forms(), gold, p.Ancestors[ancestor.Name].Pins); summary.Sets > 0 {
			scores[ancestor.Name] = summary
		}
	}
	return scores
}

// end reports a closed run, which cause stopped unless it is nil. It fails if
// events were lost.
func (r *reporter) end(s *recon.Snapshot, cause error) error {
	r.watch(s)
	result, took := s.Result(), time.Since(r.began)
	event := endEvent{Event: "finished", Dir: r.run.Dir(), Iteration: result.Number, Seconds: took.Seconds(), Gold: r.score(result), NodeGold: r.scoreAncestors(result)}
	if cause != nil {
		event.Event, event.Reason = "stopped", cause.Error()
	} else {
		event.Results = filepath.Join(r.run.Dir(), store.ResultsFile)
		if event.Gold != nil {
			fmt.Fprintln(r.progress, againstGold(*event.Gold))
		}
		for _, name := range slices.Sorted(maps.Keys(event.NodeGold)) {
			fmt.Fprintf(r.progress, "%s, at %s\n", againstGold(event.NodeGold[name]), name)
		}
		fmt.Fprintf(r.messages, "Finished in %.1fs. The reconstructions are in %s\n", took.Seconds(), event.Results)
	}
	emit(&r.events, event)
	return r.events.err
}

func againstGold(gold score.Summary) string {
	return fmt.Sprintf("Against %d gold forms: edit distance %.3f, normalised %.3f, exact %.1f%%", gold.Sets, gold.Distance, gold.Normalised, 100*gold.Exact)
}

func timeLeft(remaining time.Duration) string {
	if remaining <= 0 {
		return ""
	}
	return fmt.Sprintf("  %s left", cmp.Or(remaining.Round(time.Second), time.Second))
}
