package store

import "os"

// A Place is where runs are looked for. The zero Place is the whole machine.
type Place struct {
	Root *os.Root // if set, paths are relative to it and cannot leave it
}

func (p Place) folder(dir string) (*folder, error) {
	if dir == "" {
		return nil, notARun(dir, "the name is empty")
	}
	open := os.OpenRoot
	if p.Root != nil {
		open = p.Root.OpenRoot
	}
	root, err := open(dir + string(os.PathSeparator) + ".") // so that a pipe is refused, not waited on
	if err != nil {
		return nil, notARun(dir, reason(err))
	}
	return &folder{root: root, dir: dir}, nil
}

func (p Place) mkdirAll(dir string) error {
	if p.Root != nil {
		return p.Root.MkdirAll(dir, 0o777)
	}
	return os.MkdirAll(dir, 0o777)
}

func (p Place) remove(dir string) error {
	if p.Root != nil {
		return p.Root.Remove(dir)
	}
	return os.Remove(dir)
}
