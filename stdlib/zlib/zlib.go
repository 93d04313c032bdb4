// Package zlib is compressed streams, library(zlib).
package zlib

import (
	"compress/flate"
	"compress/gzip"
	"compress/zlib"
	"embed"
	"errors"
	"io"
	"math"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/filter"
	"github.com/pl2go/pl2go/stdlib/internal/optlist"
)

//go:embed zlib.pl
var sources embed.FS

// Library is what a program links to use it.
var Library = &engine.Library{
	Package: "github.com/pl2go/pl2go/stdlib/zlib",
	Module:  "zlib",
	Sources: sources,
	Builtins: [][]engine.Builtin{{{
		Spec: "zopen(+Stream, -Compressed, +Options) is det",
		Doc:  "Compressed inflates what it reads from Stream, or deflates what it writes to it. Options: format, level, multi_part, close_parent, max_size.",
		Det:  zopen,
	}}},
}

const (
	anyFormat     = "auto"
	zlibFormat    = "deflate"
	rawFormat     = "raw_deflate"
	gzipFormat    = "gzip"
	standardLevel = 6
)

func zopen(m *engine.Machine, a []engine.Word) bool {
	if !a[1].IsVar() {
		panic(m.UninstantiationError(a[1]))
	}
	options := optlist.Of(m, a[2])
	format := options.Choice("format", "compression_format", anyFormat, zlibFormat, rawFormat, gzipFormat)
	level := options.Int("level", "compression_level", 0, 9, standardLevel)
	in := &inflater{format: format, limit: options.Int("max_size", "not_less_than_zero", 0, math.MaxInt, math.MaxInt)}
	in.gzipParts, in.otherParts = options.Bool("multi_part", true), options.Bool("multi_part", false)
	parent := filter.Wrap(m, a[0], options.Bool("close_parent", true))
	if parent.IsInput() {
		in.parent = parent
		return m.Unify(a[1], parent.Input(m, in))
	}
	return m.Unify(a[1], parent.Output(m, newDeflater(parent, format, level)))
}

// compressor is what the writers of the three formats have in common.
type compressor interface {
	io.WriteCloser
	Flush() error
}

// deflater is the device of a compressed output stream.
type deflater struct {
	parent *filter.Parent
	compressor
	// pending gathers the compressor's many small writes.
	pending []byte
}

type appender struct{ to *[]byte }

func (a appender) Write(data []byte) (int, error) {
	*a.to = append(*a.to, data...)
	return len(data), nil
}

func newDeflater(parent *filter.Parent, format string, level int) *deflater {
	d := &deflater{parent: parent}
	// These fail only for a level out of range.
	switch to := (appender{&d.pending}); format {
	case gzipFormat:
		d.compressor, _ = gzip.NewWriterLevel(to, level)
	case rawFormat:
		d.compressor, _ = flate.NewWriter(to, level)
	default:
		d.compressor, _ = zlib.NewWriterLevel(to, level)
	}
	return d
}

// Write ends with a sync flush, so that a peer can inflate all that the stream has flushed.
func (d *deflater) Write(data []byte) (int, error) {
	n, err := d.compressor.Write(data)
	if err == nil {
		err = d.Flush()
	}
	return n, errors.Join(err, d.passOn())
}

func (d *deflater) passOn() error {
	_, err := d.parent.Write(d.pending)
	d.pending = d.pending[:0]
	return err
}

func (d *deflater) Close() error {
	return errors.Join(d.compressor.Close(), d.passOn(), d.parent.Close())
}
