package cmd

import (
	"encoding/json"
	"fmt"
	"io"
	"math"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/score"
)

// The events of --json. Scripts depend on them: see docs/commands.md.
type (
	startEvent struct {
		Event     string         `json:"event"`
		Dir       string         `json:"dir"`
		Name      string         `json:"name"`
		Sets      int            `json:"sets"`
		Languages []string       `json:"languages"`
		Pins      int            `json:"pins"`
		Prior     string         `json:"prior"`
		Device    string         `json:"device"`
		Settings  recon.Settings `json:"settings"`
		Iteration int            `json:"iteration"`
		Last      int            `json:"last"`

		Tree         string `json:"tree"`
		TreeInferred bool   `json:"tree_inferred"`
		SetsGuessed  bool   `json:"sets_guessed"`
	}
	iterationEvent struct {
		Event     string         `json:"event"`
		Iteration int            `json:"iteration"`
		Last      int            `json:"last"`
		Stage     recon.Stage    `json:"stage"`
		Final     bool           `json:"final"`
		LogJoint  measure        `json:"log_joint"`
		Changed   float64        `json:"changed"`
		Loss      []measure      `json:"loss,omitempty"`
		Seconds   float64        `json:"seconds"`
		Remaining float64        `json:"remaining_seconds"`
		Note      string         `json:"note,omitempty"`
		Gold      *score.Summary `json:"gold,omitempty"`
	}
	noticeEvent struct {
		Event   string `json:"event"`
		Message string `json:"message"`
	}
	deviceEvent struct {
		Event  string `json:"event"`
		Device string `json:"device"`
	}
	endEvent struct {
		Event     string         `json:"event"`
		Dir       string         `json:"dir"`
		Iteration int            `json:"iteration"`
		Seconds   float64        `json:"seconds"`
		Results   string         `json:"results,omitempty"`
		Reason    string         `json:"reason,omitempty"`
		Gold      *score.Summary `json:"gold,omitempty"`

		NodeGold map[string]score.Summary `json:"node_gold,omitempty"`
	}
)

// A measure is a number that is null if it is not finite, as JSON has no others.
type measure float64

func (m measure) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(m)) || math.IsInf(float64(m), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(m))
}

// An eventLog keeps its first error, since a reader that has gone must not stop a run.
type eventLog struct {
	out io.Writer // nil for no events
	err error
}

func emit[E startEvent | iterationEvent | noticeEvent | deviceEvent | endEvent](log *eventLog, event E) {
	if log.out == nil || log.err != nil {
		return
	}
	if err := json.NewEncoder(log.out).Encode(event); err != nil {
		log.err = fmt.Errorf("the run is saved, but its events were cut short: %w", err)
	}
}
