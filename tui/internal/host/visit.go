package host

import (
	"cmp"
	"context"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/store"
	"github.com/urwort/urwort/tui/workspace"
)

// demoPath stands for the embedded demo. No file is listed under this name.
const demoPath = ".demo"

// A User is someone who visits.
type User struct {
	Name string // shown to the others
	Key  string // the same on all their connections
}

// A Visit is one explorer's [workspace.Workspace].
type Visit struct {
	host  *Host
	user  User
	ended bool // under the host's mu
}

// Visit admits a user, who must [Visit.End] it.
func (h *Host) Visit(user User) *Visit { return &Visit{host: h, user: user} }

// End leaves every run that the visit was watching.
func (v *Visit) End() {
	v.host.mu.Lock()
	v.ended = true
	v.host.mu.Unlock()
	v.host.unseat(func(s *seat) bool { return s.visit == v })
}

// Devices implements [workspace.Workspace].
func (v *Visit) Devices() []string {
	chosen := cmp.Or(v.host.options.Training.Device, "auto")
	return append([]string{chosen}, slices.DeleteFunc(store.Devices(), func(device string) bool { return device == chosen })...)
}

// Train takes charge of a new run, sets it going and shows it.
func (v *Visit) Train(run *store.Run) (*workspace.Run, error) {
	v.host.steering.Lock()
	defer v.host.steering.Unlock()
	return v.train(run)
}

func (v *Visit) train(run *store.Run) (*workspace.Run, error) {
	r, err := v.host.adopt(run)
	if err != nil {
		return nil, err
	}
	shown, err := v.show(r) // first, or a run that ends at once would be closed for want of watchers
	return shown, cmp.Or(v.host.steer(r, recon.Command{Action: recon.Run}), err)
}

// Open implements [workspace.Workspace].
func (v *Visit) Open(_ context.Context, name string) (*workspace.Run, error) {
	h := v.host
	folder, err := h.stat(name)
	if err != nil {
		return nil, err
	}
	shown, err := v.attach(folder)
	if shown != nil || err != nil {
		return shown, err
	}
	run, err := h.place.Open(filepath.FromSlash(name), h.options.Training) // slow, so outside the lock
	if err != nil {
		return nil, err
	}
	h.steering.Lock()
	defer h.steering.Unlock()
	defer h.settle()
	r, err := h.adopt(run)
	if err != nil {
		return nil, err
	}
	return v.show(r)
}

// attach returns nil if the folder's run is not open.
func (v *Visit) attach(folder fs.FileInfo) (*workspace.Run, error) {
	v.host.steering.Lock()
	defer v.host.steering.Unlock()
	if r := v.host.find(folder); r != nil {
		return v.show(r)
	}
	return nil, nil
}

// show seats the visitor at a run. The caller holds steering.
func (v *Visit) show(r *hosted) (*workspace.Run, error) {
	s, err := v.sit(r)
	if err != nil {
		return nil, err
	}
	shown := &workspace.Run{
		Source: s, Title: r.Snapshot().Problem.Table.Name, Folder: filepath.ToSlash(r.Dir()), Leave: s.leave,
		Gold: r.Gold, NodeGold: r.NodeGold, Wordlist: r.Wordlist,
	}
	if v.host.options.Root != nil {
		shown.Seat = s
	}
	return shown, nil
}

// Load implements [workspace.Workspace].
func (v *Visit) Load(_ context.Context, name string) (*recon.Snapshot, error) {
	saved, err := v.host.Load(name)
	if err != nil {
		return nil, err
	}
	return saved.Snapshot, nil
}

// Load returns a run as it stands, from memory if it is open.
func (h *Host) Load(name string) (*store.Saved, error) {
	folder, err := h.stat(name)
	if err != nil {
		return nil, err
	}
	h.mu.Lock()
	r := h.find(folder)
	h.mu.Unlock()
	if r != nil {
		return &store.Saved{Snapshot: r.Snapshot(), Notes: r.Notes}, nil
	}
	return h.place.Load(filepath.FromSlash(name))
}
