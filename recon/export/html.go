package export

import (
	"errors"
	"io"
)

func (r *run) writeHTML(io.Writer) error { return errors.ErrUnsupported }
