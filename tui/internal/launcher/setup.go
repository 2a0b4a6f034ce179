package launcher

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/task"
	"github.com/urwort/urwort/tui/internal/ui"
	"github.com/urwort/urwort/tui/workspace"
)

// setup is the form for a new run. The table is read again whenever a choice bears on it.
type setup struct {
	session *ui.Session
	table   workspace.Entry
	paths   map[string]string // of the files beside the table, by name
	explore func(*workspace.Run)

	form                                    ui.Form
	gold, prior, priorPath, tree, treePath  *ui.Field
	preset, model, device, iterations, seed *ui.Field
	segments, complete, sheet, encoding     *ui.Field
	rows, stress                            *ui.Field
	languages                               []*ui.Field

	query    task.Query[string, result]
	report   ui.Scroll
	starting bool
	err      error  // why the run did not start
	failed   string // the request that err is about
}

type result struct {
	*dataset.Reading
	err error
}

const otherFile = "another file"

func newSetup(session *ui.Session, table workspace.Entry, neighbours []workspace.Entry, explore func(*workspace.Run)) *setup {
	text := func(label, blank, help string) *ui.Field {
		return &ui.Field{Label: label, Blank: blank, Help: help, Input: ui.NewInput("")}
	}
	s := &setup{
		session: session, table: table, explore: explore, paths: map[string]string{},
		gold:       ui.Choose("Gold", "The proto-language, if the table has it. It only scores the run. Left among the daughters, it gives the answer away.", ""),
		prior:      ui.Choose("Prior", "A list of proto-language words, one a line. It carries much of the result: without one, forms stay close to the daughters'.", ""),
		priorPath:  text("  its path", "", "The word list's path."),
		tree:       ui.Choose("Tree", "The family tree: a Newick or NEXUS file, one inferred from the table, or flat, with no subgroups.", "", "infer", "flat"),
		treePath:   text("  its path", "", "The tree file's path."),
		preset:     ui.Choose("Preset", "best adapts to the data; paper follows He, Tomlin and Klein (2023).", recon.Presets()...),
		model:      ui.Choose("Model", "The system that makes the final forms.", slices.Concat([]recon.Model{""}, recon.Models())...),
		device:     ui.Choose("Device", "Where the neural model's arithmetic runs.", session.Workspace.Devices()...),
		iterations: text("Iterations", "the preset's", "Rounds of the main stage. More can be added later."),
		seed:       text("Seed", "1", "The same seed gives the same result."),
		segments: ui.Choose("Segments", "How forms are divided: at spaces, as IPA, or by code point as in the paper.",
			dataset.SegmentAuto.String(), dataset.SegmentSpaces.String(), dataset.SegmentIPA.String(), dataset.SegmentPaper.String()),
		rows:     ui.Choose("Rows", "What a row of a table with a column a language is: one cognate set, or a meaning whose cognates are still to be found.", "", "sets", "meanings"),
		stress:   &ui.Field{Label: "Stress", Help: "Keep stress marks, as stress conditions many changes."},
		complete: &ui.Field{Label: "Complete", Help: "Keep only the sets that have a form in every chosen language."},
		sheet:    text("Sheet", "auto", "The sheet of a workbook."),
		encoding: text("Encoding", "auto", "For a text file that is not Unicode, such as windows-1250."),
	}
	s.gold.Blank, s.prior.Blank, s.model.Blank = "none", "none, or built in", "the preset's"
	s.tree.Blank, s.rows.Blank = "own, or preset's", "auto"
	s.offerFiles(s.prior, neighbours, ".txt")
	s.offerFiles(s.tree, neighbours, ".nwk", ".newick", ".tre", ".tree", ".trees", ".nex", ".nexus")
	s.arrange()
	return s
}

// offerFiles adds to a field's choices the files that have one of the endings.
func (s *setup) offerFiles(field *ui.Field, entries []workspace.Entry, endings ...string) {
	for _, entry := range entries {
		if entry.Kind == workspace.Table && entry.Path != s.table.Path && slices.Contains(endings, strings.ToLower(path.Ext(entry.Name))) {
			field.Choices = append(field.Choices, entry.Name)
			s.paths[entry.Name] = entry.Path
		}
	}
	field.Choices = append(field.Choices, otherFile)
}

// arrange lists the fields that apply.
func (s *setup) arrange() {
	fields := []*ui.Field{s.gold, s.prior}
	if s.prior.Choice == otherFile {
		fields = append(fields, s.priorPath)
	}
	fields = append(fields, s.tree)
	if s.tree.Choice == otherFile {
		fields = append(fields, s.treePath)
	}
	fields = append(fields, s.preset, s.model, s.device, s.iterations, s.seed, s.segments, s.stress, s.rows, s.sheet, s.encoding, s.complete)
	for _, language := range s.languages {
		if language.Label != s.gold.Choice {
			fields = append(fields, language)
		}
	}
	s.form.Fields = fields
}

func (s *setup) options() dataset.Options {
	options := dataset.Options{
		Gold: s.gold.Choice, Complete: s.complete.Ticked, Rows: s.rows.Choice,
		Sheet: strings.TrimSpace(s.sheet.Input.Text()), Encoding: strings.TrimSpace(s.encoding.Input.Text()),
	}
	_ = options.Segments.Set(s.segments.Choice) // the choices are its own names
	options.Segments = options.Segments.WithStress(s.stress.Ticked)
	all := true
	for _, language := range s.languages {
		switch {
		case language.Label == options.Gold:
		case language.Ticked:
			options.Languages = append(options.Languages, language.Label)
		default:
			all = false
		}
	}
	if all {
		options.Languages = nil
	}
	return options
}

var errNoLanguages = &dataset.InputError{Cause: "no language is ticked", Fix: "tick at least two"}

// read returns the latest reading, if there is one yet, and whether it is up to date.
func (s *setup) read() (r *result, current bool) {
	options, file := s.options(), s.table.Path
	if len(s.languages) > 0 && !slices.ContainsFunc(s.languages, func(f *ui.Field) bool { return f.Ticked && f.Label != options.Gold }) {
		return &result{err: errNoLanguages}, true
	}
	answer := s.query.Ask(s.session.Tasks, fmt.Sprintf("%#v", options), nil, func(context.Context) result {
		reading, err := s.session.Workspace.Read(file, options)
		return result{reading, err}
	})
	if answer != nil && answer.Value.err == nil {
		s.offerLanguages(answer.Value.Reading)
	}
	if last := s.query.Last(); last != nil {
		return &last.Value, answer != nil
	}
	return nil, false
}

// offerLanguages renews the choices if the file has other languages than before.
func (s *setup) offerLanguages(reading *dataset.Reading) {
	if slices.Equal(s.gold.Choices[1:], reading.Report.Candidates) {
		return
	}
	s.gold.Choices, s.gold.Choice, s.languages = append([]string{""}, reading.Report.Candidates...), reading.Gold.Language, nil
	for _, name := range reading.Report.Candidates {
		s.languages = append(s.languages, &ui.Field{
			Label: name, Help: "Whether to use this daughter.",
			Ticked: name == reading.Gold.Language || slices.Contains(reading.Table.Languages, name),
		})
	}
}

func (s *setup) request() (workspace.Request, error) {
	r := workspace.Request{Path: s.table.Path, Options: s.options(), Prior: s.paths[s.prior.Choice], Settings: recon.DefaultSettings(), Device: s.device.Choice}
	r.Settings.Preset, r.Settings.Model = recon.Preset(s.preset.Choice), recon.Model(s.model.Choice)
	if s.prior.Choice == otherFile {
		r.Prior = strings.TrimSpace(s.priorPath.Input.Text())
		if r.Prior == "" {
			return r, &dataset.InputError{Cause: "the prior has no path", Fix: "type one, or choose none"}
		}
	}
	r.Tree = cmp.Or(s.paths[s.tree.Choice], s.tree.Choice)
	if s.tree.Choice == otherFile {
		r.Tree = strings.TrimSpace(s.treePath.Input.Text())
		if r.Tree == "" {
			return r, &dataset.InputError{Cause: "the tree has no path", Fix: "type one, or choose another tree"}
		}
	}
	iterations, err := number(s.iterations, 0, 31)
	if err != nil {
		return r, err
	}
	r.Settings.Iterations = int(iterations)
	r.Settings.Seed, err = number(s.seed, r.Settings.Seed, 64)
	return r, err
}

func number(field *ui.Field, blank uint64, bits int) (uint64, error) {
	text := strings.TrimSpace(field.Input.Text())
	if text == "" {
		return blank, nil
	}
	n, err := strconv.ParseUint(text, 10, bits)
	if err != nil {
		return 0, &dataset.InputError{Cause: fmt.Sprintf("%s cannot be %q", field.Label, text), Fix: "type a whole number"}
	}
	return n, nil
}

// fault returns why the run cannot start, unless the reason is the table.
func (s *setup) fault() error {
	request, err := s.request()
	if err == nil && s.failed == fmt.Sprint(request) {
		return s.err
	}
	return err
}

func (s *setup) actions() []keys.Action {
	actions := append(s.form.Actions(), s.report.Paging())
	request, err := s.request()
	r, current := s.read()
	if err != nil || r == nil || current && r.err != nil {
		return actions
	}
	return slices.Insert(actions, 0, keys.Enter.As("start").Do(func() {
		s.starting = true
		s.session.Tasks.Go(func(ctx context.Context) task.Done {
			run, err := s.session.Workspace.Start(ctx, request)
			return func() {
				s.starting, s.err, s.failed = false, err, fmt.Sprint(request)
				if err == nil {
					s.explore(run)
				}
			}
		})
	}))
}
