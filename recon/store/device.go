package store

import (
	"context"

	"github.com/urwort/urwort/recon"
)

// Devices lists the values of [Options.Device], the default first.
func Devices() []string { return []string{autoDevice, "cpu", "portable", "opencl"} }

const autoDevice = "auto"

// A storedDevice is the content of device.json.
type storedDevice struct {
	Chosen string `json:"chosen"`
}

// start starts an engine. A run that is left to choose its device keeps the one
// that it chose before, as another would round differently. If that one is gone, it
// chooses again.
func (f *folder) start(problem *recon.Problem, options recon.Options) (*recon.Engine, error) {
	stored, _, err := readSealed[storedDevice](f, deviceFile)
	if err == nil && (options.Device == "" || options.Device == autoDevice) {
		kept := options
		kept.Device = stored.Chosen
		if engine, err := recon.Start(context.Background(), problem, kept); err == nil {
			return engine, nil
		}
	}
	return recon.Start(context.Background(), problem, options)
}

// saveDevice records a new choice of device. The caller holds mu.
func (r *Run) saveDevice(chosen string) error {
	if chosen == "" || chosen == r.device {
		return nil
	}
	if _, err := writeSealed(r.history.folder, deviceFile, storedDevice{chosen}); err != nil {
		return unsaved(err)
	}
	r.device = chosen
	return nil
}
