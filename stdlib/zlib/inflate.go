package zlib

import (
	"compress/flate"
	"compress/gzip"
	"compress/zlib"
	"errors"
	"fmt"
	"io"

	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/stdlib/internal/filter"
)

// inflater is the device of a compressed input stream. It inflates only as far as the stream is read.
type inflater struct {
	parent *filter.Parent
	format string
	// gzipParts and otherParts say whether another part may follow one of that format.
	gzipParts, otherParts bool
	limit, size           int

	part        io.Reader // nil between parts
	started     bool
	mayContinue bool
}

// byteSource is the acquired parent. As it has ReadByte, a decompressor takes no byte beyond its part.
type byteSource struct{ *stream.Stream }

func (s byteSource) ReadByte() (byte, error) {
	b, err := s.GetByte()
	if err == nil && b == stream.EOF {
		err = io.EOF
	}
	return byte(b), err
}

func (in *inflater) Read(p []byte) (int, error) {
	in.parent.Acquire(nil)
	defer in.parent.Release()
	for {
		if in.part == nil {
			if err := in.nextPart(); err != nil {
				return 0, err
			}
		}
		n, err := in.part.Read(p)
		if in.size += n; in.size > in.limit {
			return 0, fmt.Errorf("the data inflates to more than max_size(%d)", in.limit)
		}
		if err == io.EOF {
			in.part, err = nil, nil
		}
		if n > 0 || err != nil {
			return n, explain(err)
		}
	}
}

// nextPart reads the header of a part, or returns io.EOF if there are no more.
func (in *inflater) nextPart() (err error) {
	if in.started && !in.mayContinue {
		return io.EOF
	}
	first, err := in.parent.PeekByte()
	switch {
	case err != nil:
		return err
	case first == stream.EOF && in.started:
		return io.EOF
	case first == stream.EOF:
		return explain(io.ErrUnexpectedEOF)
	}
	const gzipMagic = 0x1f
	source := byteSource{in.parent.Stream}
	in.started, in.mayContinue = true, in.otherParts
	switch {
	case in.format == rawFormat:
		in.part = flate.NewReader(source)
	case in.format == gzipFormat || in.format == anyFormat && first == gzipMagic:
		var part *gzip.Reader
		if part, err = gzip.NewReader(source); err == nil {
			part.Multistream(false)
			in.part, in.mayContinue = part, in.gzipParts
		}
	default:
		in.part, err = zlib.NewReader(source)
	}
	if err != nil {
		in.part = failed{err}
	}
	return nil
}

// failed stands for a part whose header is wrong, so that every later read fails too.
type failed struct{ err error }

func (f failed) Read([]byte) (int, error) { return 0, f.err }

func explain(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the compressed data is cut short")
	}
	return err
}

func (in *inflater) Close() error { return in.parent.Close() }
