package task

import (
	"context"
	"testing"

	"github.com/urwort/urwort/recon"
)

func TestALateAnswerForAnotherWordIsDropped(t *testing.T) {
	var (
		query         Query[string, string]
		worked        []string
		queue         = NewQueue(t.Context())
		first, second = new(recon.Iteration), new(recon.Iteration)
	)
	ask := func(word string, it *recon.Iteration) *Answer[string] {
		return query.Ask(queue, word, it, func(context.Context) string {
			worked = append(worked, word)
			return "about " + word
		})
	}
	finish := func() { queue.Drain()().(Done)() }

	for _, word := range []string{"night", "milk", "moon"} {
		if answer := ask(word, first); answer != nil {
			t.Fatalf("answered %v on the update loop", answer)
		}
	}
	finish()
	if ask("moon", first) != nil || query.Last() != nil {
		t.Fatal("the answer about night was kept")
	}
	finish()
	if answer := ask("moon", second); answer == nil || answer.Value != "about moon" || answer.Iteration != first {
		t.Fatalf("got %v, want the first iteration's answer while the second's is worked out", answer)
	}
	finish()
	if answer := ask("moon", second); answer.Iteration != second || queue.Drain() != nil {
		t.Error("want the second iteration's answer, and no more work")
	}
	if len(worked) != 3 {
		t.Errorf("worked on %v, want milk skipped", worked)
	}
}

func TestAnAbandonedTaskChangesNothing(t *testing.T) {
	queue, abandon := NewQueue(t.Context()).Scope()
	queue.Go(func(context.Context) Done { return func() { t.Error("it finished") } })
	done := queue.Drain()().(Done)
	abandon()
	done()
}
