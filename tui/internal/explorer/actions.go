package explorer

import (
	"context"
	"slices"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/dialog"
	"github.com/urwort/urwort/tui/internal/dialog/whatif"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/task"
	"github.com/urwort/urwort/tui/internal/ui"
)

// Actions implements [ui.Page].
func (p *Page) Actions() []keys.Action {
	own := p.panes[p.recent[0]].Actions()
	if p.Input() != nil {
		return own
	}
	return slices.Concat(p.trainingActions(), p.undoAction(), own, p.viewActions(), p.wordActions(), p.runActions())
}

func (p *Page) trainingActions() []keys.Action {
	s := p.state
	run, step, more := keys.RunPause, keys.HalfStep, keys.More.As("")
	switch s.Live.State {
	case recon.Running:
		run, step = run.As("pause"), step.As("")
	case recon.Finished:
		run, step, more = run.As(""), step.As(""), keys.More
	case recon.Stopped, recon.Failed:
		run, step = run.As(""), step.As("")
	}
	if p.seat.Queued > 0 {
		run, step = run.As("leave the queue"), step.As("")
	}
	var actions []keys.Action
	if s.Run.Seat != nil && !p.seat.Mine {
		actions = append(actions, keys.Control.Do(p.claim))
		run, step, more = run.As(""), step.As(""), more.As("")
	} else if s.Run.Seat != nil {
		actions = append(actions, keys.Control.As("").Do(p.claim))
	}
	return append(actions,
		run.Do(s.RunOrPause),
		step.Do(func() { s.Send(recon.Command{Action: recon.Step}, "") }),
		keys.FullStep.Do(func() { s.Send(recon.Command{Action: recon.StepIteration}, "") }),
		more.Do(func() { s.Session.Dialog = dialog.NewMore(s) }),
	)
}

// undoAction backs out of one thing at a time.
func (p *Page) undoAction() []keys.Action {
	switch s := p.state; {
	case s.Trial != nil:
		return []keys.Action{keys.Back.As("drop form").Do(func() { s.Trial = nil }), keys.Pin.As("pin it").Do(p.pin)}
	case p.zoomed:
		return []keys.Action{keys.Back.Do(func() { p.zoomed = false })}
	case p.words.Narrowed():
		return []keys.Action{keys.Back.As("all words").Do(p.words.Widen)}
	}
	return nil
}

func (p *Page) viewActions() []keys.Action {
	s := p.state
	actions := []keys.Action{
		keys.Search.Do(func() { p.focus(cognatesPane); p.words.Search() }),
		keys.Pane.Step(func(step int) { p.focus(paneID(ui.Cycle(int(p.recent[0]), step, int(paneCount)))) }),
		keys.Iteration.Step(s.Step),
		keys.Zoom.Do(func() { p.zoomed = !p.zoomed }),
		keys.Latest.Step(func(step int) { s.View(step * s.Newest()) }),
		keys.Word.Step(p.words.Step),
		keys.Daughter.As("").Step(s.StepLanguage),
	}
	for id := range paneCount {
		actions = append(actions, keys.Number(int(id)+1).Do(func() { p.focus(id) }))
	}
	return actions
}

func (p *Page) pin() { p.state.Pin(p.state.Form()) }

func (p *Page) wordActions() []keys.Action {
	s := p.state
	actions := []keys.Action{keys.WhatIf.Do(func() { s.Session.Dialog = whatif.New(s) })}
	if s.Pinned() != nil {
		actions = append(actions, keys.Unpin.Do(s.Unpin))
	}
	return append(actions,
		keys.Pin.Do(p.pin),
		keys.CopyForm.Do(func() {
			s.Session.Copy(notation.Starred(s.Form()))
			s.Session.Say("Copied " + notation.Starred(s.Form()))
		}),
		keys.CopyPane.Do(func() {
			s.Session.Copy(p.focused.Text())
			s.Session.Say("Copied the " + p.panes[p.recent[0]].Title() + " pane")
		}),
	)
}

func (p *Page) runActions() []keys.Action {
	s := p.state
	return []keys.Action{
		keys.Export.Do(func() { s.Session.Dialog = dialog.NewExport(s) }),
		keys.Compare.Do(func() { s.Session.Dialog = dialog.NewCompare(s) }),
		keys.About.Do(p.about),
		keys.Runs.Do(p.unlessPinsAreLost(p.leave)),
		keys.Quit.As("").Do(p.unlessPinsAreLost(s.Session.Quit)),
	}
}

func (p *Page) about() { p.state.Session.Dialog = dialog.NewAbout(p.state) }

// unlessPinsAreLost asks first if the user has pinned words in a run that is not saved.
func (p *Page) unlessPinsAreLost(leave func()) func() {
	return func() {
		s := p.state
		if s.Run.Folder != "" || !s.PinnedHere() {
			leave()
			return
		}
		s.Session.Dialog = dialog.NewConfirm(s.Session, "This run is not saved, so its pins will be lost. To keep them, go back and export.", leave)
	}
}

func (p *Page) leave() {
	p.abandon()
	s := p.state
	if s.Run.Leave == nil {
		p.back()
		return
	}
	s.Session.Warn("Leaving the run…")
	s.Session.Page = nil // the list must not offer the run while it is still held
	s.Session.Tasks.Go(func(context.Context) task.Done {
		s.Run.Leave()
		return func() { s.Session.Message = nil; p.back() }
	})
}
