package grid

import (
	"bufio"
	"encoding/xml"
	"errors"
	"io"
	"io/fs"
)

// An xmlVisitor is told of each tag, with the text since the tag before.
type xmlVisitor struct {
	start func(name string, attributes attributes) error
	end   func(name string, text []byte) error
}

type attributes []xml.Attr

func (a attributes) get(name string) string {
	for _, attribute := range a {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

// walkXML streams a file in constant memory, however deep or long its elements.
func walkXML(fsys fs.FS, name string, visit xmlVisitor) error {
	file, err := fsys.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	input := &limitedReader{Reader: bufio.NewReader(file)}
	decoder := xml.NewDecoder(input)
	var text []byte
	for depth := 0; ; {
		input.left = 8 * MaxCell
		token, err := decoder.RawToken()
		switch t := token.(type) {
		case xml.CharData:
			text = append(text, t...)
			if len(text) > 8*MaxCell {
				err = errLongToken
			}
		case xml.StartElement:
			depth, text = depth+1, text[:0]
			err = visit.start(t.Name.Local, t.Attr)
		case xml.EndElement:
			if visit.end != nil {
				err = visit.end(t.Name.Local, text)
			}
			depth, text = depth-1, text[:0]
		}
		switch {
		case errors.Is(err, io.EOF) && depth == 0:
			return nil
		case errors.Is(err, io.EOF):
			return io.ErrUnexpectedEOF
		case err != nil:
			return err
		}
	}
}

var errLongToken = errors.New("a tag or text is past the limit of 1 MiB")

// A limitedReader fails once it has given its bytes, which bounds one token.
type limitedReader struct {
	*bufio.Reader
	left int
}

func (r *limitedReader) ReadByte() (byte, error) {
	r.left--
	if r.left < 0 {
		return 0, errLongToken
	}
	return r.Reader.ReadByte()
}
