package explorer

import (
	"context"
	"slices"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/dialog"
	"github.com/urwort/urwort/tui/internal/dialog/whatif"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/pane/review"
	"github.com/urwort/urwort/tui/internal/task"
	"github.com/urwort/urwort/tui/internal/ui"
)

// Actions implements [ui.Page].
func (p *Page) Actions() []keys.Action {
	own := p.front().Actions()
	if p.Input() != nil {
		return own
	}
	return slices.Concat(p.trainingActions(), p.backAction(), own, p.viewActions(), p.wordActions(), p.runActions())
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

// backAction backs out of one thing at a time.
func (p *Page) backAction() []keys.Action {
	switch s := p.state; {
	case s.Trial != nil:
		return []keys.Action{keys.Back.As("drop form").Do(func() { s.Trial = nil }), keys.Pin.As("pin it").Do(p.pin)}
	case p.zoomed:
		return []keys.Action{keys.Back.Do(func() { p.zoomed = false })}
	case p.words.Narrowed():
		return []keys.Action{keys.Back.As("all words").Do(p.words.Widen)}
	case s.Turned():
		return []keys.Action{keys.Back.As("whole family").Do(s.TurnBack)}
	case !p.onFirstScreen():
		return []keys.Action{keys.Back.Do(p.showFirstScreen)}
	}
	return nil
}

func (p *Page) viewActions() []keys.Action {
	s := p.state
	actions := []keys.Action{
		keys.Search.Do(func() { p.focus(p.words); p.words.Search() }),
		keys.Pane.Step(func(step int) { p.focus(ui.Next(p.panes, p.shown[0], step).Pane) }),
		keys.Iteration.Step(s.Step),
		keys.Zoom.Do(func() { p.zoomed = !p.zoomed }),
		keys.Latest.Step(func(step int) { s.View(step * s.Newest()) }),
		keys.Word.Step(p.words.Step),
		keys.Daughter.As("").Step(s.StepLanguage),
	}
	for _, view := range p.panes {
		actions = append(actions, keys.GoTo(view.key).Do(func() { p.focus(view.Pane) }))
	}
	return actions
}

func (p *Page) pin() { p.state.Pin(p.state.Form()) }

// withForm guards an action that needs the selected word to have a form.
func (p *Page) withForm(do func()) func() {
	return func() {
		if reason := p.state.NoForm(); reason != "" {
			p.state.Session.Warn(reason)
			return
		}
		do()
	}
}

// check goes to the first item of a list of things to check or, from there, to the next.
func (p *Page) check(list review.List) {
	p.review.Visit(list, p.front() == p.review)
	p.focus(p.review)
}

func (p *Page) wordActions() []keys.Action {
	s := p.state
	actions := []keys.Action{
		keys.Doubt.Do(func() { p.check(review.Doubts) }),
		keys.Suggest.Do(func() { p.check(review.Suggestions) }),
		keys.WhatIf.Do(p.withForm(func() { s.Session.Dialog = whatif.New(s) })),
		keys.Correct.Do(p.withForm(func() { s.Session.Dialog = dialog.NewCorrect(s) })),
		keys.Undo.As("").Do(s.Undo),
	}
	if len(s.Live.Corrections) > 0 {
		actions = append(actions, keys.Undo.Do(s.Undo))
	}
	if s.Pinned() != nil {
		actions = append(actions, keys.Unpin.Do(s.Unpin))
	}
	return append(actions,
		keys.Pin.Do(p.withForm(p.pin)),
		keys.CopyForm.Do(p.withForm(func() {
			s.Session.Copy(notation.Starred(s.Form()))
			s.Session.Say("Copied " + notation.Starred(s.Form()))
		})),
		keys.CopyPane.Do(func() {
			s.Session.Copy(p.focused.Text())
			s.Session.Say("Copied the " + p.front().Title() + " pane")
		}),
	)
}

func (p *Page) runActions() []keys.Action {
	s := p.state
	return []keys.Action{
		keys.Export.Do(func() { s.Session.Dialog = dialog.NewExport(s) }),
		keys.Compare.Do(func() { s.Session.Dialog = dialog.NewCompare(s) }),
		keys.About.Do(p.about),
		keys.Runs.Do(p.unlessEditsAreLost(p.leave)),
		keys.Quit.As("").Do(p.unlessEditsAreLost(s.Session.Quit)),
	}
}

func (p *Page) about() { p.state.Session.Dialog = dialog.NewAbout(p.state) }

// unlessEditsAreLost asks first if the user has pinned or corrected words in a run that is not saved.
func (p *Page) unlessEditsAreLost(leave func()) func() {
	return func() {
		s := p.state
		if s.Run.Folder != "" || !s.EditedHere() {
			leave()
			return
		}
		s.Session.Dialog = dialog.NewConfirm(s.Session, "This run is not saved, so its pins and corrections will be lost. To keep them, go back and export.", leave)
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
