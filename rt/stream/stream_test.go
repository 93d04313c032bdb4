package stream

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"time"
)

func readAll(t *testing.T, s *Stream) string {
	t.Helper()
	text, _, err := s.ReadUntil(nil, 1<<20, func(rune) bool { return false })
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestEncodingsRoundTrip(t *testing.T) {
	for encoding, text := range map[Encoding]string{
		UTF8: "é\n𝄞", UTF16BE: "é\n𝄞", UTF16LE: "é\n𝄞", Latin1: "é\n", Windows1252: "€é\n", ASCII: "a\n",
	} {
		out, file := ToMemory(0)
		out.Encoding, out.DOSNewlines = encoding, true
		out.WriteBOM()
		if _, err := out.WriteString(text); err != nil || out.Close() != nil {
			t.Fatal(encoding, err)
		}
		in := NewInput(iotest.OneByteReader(bytes.NewReader(file.Data)), nil, false)
		in.DOSNewlines = true
		if !encoding.Unicode() {
			in.Encoding = encoding
		}
		if err := in.DetectBOM(); err != nil {
			t.Fatal(err)
		}
		if got := readAll(t, in); got != text || in.Position != out.Position {
			t.Errorf("%v: read %q up to %v, wrote up to %v", encoding, got, in.Position, out.Position)
		}
	}
}

func TestUnencodable(t *testing.T) {
	out, file := ToMemory(0)
	out.Encoding = ASCII
	if err := out.PutRune('α'); err != ErrUnencodable {
		t.Errorf("got %v", err)
	}
	out.Unencodable = UnencodableProlog
	if out.PutRune('α') != nil || out.Flush() != nil || string(file.Data) != `\x3B1\` {
		t.Errorf("wrote %q", file.Data)
	}
}

func TestEOFActions(t *testing.T) {
	for action, want := range map[EOFAction]error{EOFCode: nil, EOFReset: nil, EOFError: ErrPastEnd} {
		s := FromString("")
		s.EOFAction = action
		if c, err := s.GetRune(); c != EOF || err != nil || !s.Past() {
			t.Errorf("first read: %v, %v", c, err)
		}
		if _, err := s.GetRune(); err != want {
			t.Errorf("action %d: got %v", action, err)
		}
	}
}

func TestSetPosition(t *testing.T) {
	s := FromString("a\n\tbé")
	for range 3 {
		s.GetRune()
	}
	mark := s.Position
	if want := (Position{Chars: 3, Line: 2, Column: 8, Bytes: 3}); mark != want {
		t.Errorf("at %v", mark)
	}
	readAll(t, s)
	if err := s.SetPosition(mark); err != nil || readAll(t, s) != "bé" {
		t.Errorf("did not go back: %v", err)
	}
}

type fullDisk struct{}

var errFull = errors.New("no space left")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteErrorsAreKept(t *testing.T) {
	table := NewTable(nil, fullDisk{}, nil)
	table.Stdout.WriteString("lost")
	if _, err := table.Stderr.WriteString("flushes standard output"); err != nil {
		t.Fatal(err)
	}
	if err := table.FlushAll(); !errors.Is(err, errFull) || !strings.Contains(err.Error(), "standard output") {
		t.Errorf("got %v", err)
	}
}

type impatient struct{}

func (impatient) Poll() { panic(io.ErrNoProgress) }

func (impatient) Doze(<-chan struct{}, <-chan time.Time) {}

func TestWaitingCanEndAndLosesNothing(t *testing.T) {
	r, w := io.Pipe()
	s := NewInput(r, r, true)
	s.Acquire(impatient{})
	defer s.Release()
	func() {
		defer func() {
			if got := recover(); got != io.ErrNoProgress {
				t.Errorf("poller: got %v", got)
			}
		}()
		s.GetRune()
	}()
	s.HasTimeout = true
	s.Release()
	s.Acquire(nil)
	if _, err := s.GetRune(); err != ErrTimeout {
		t.Errorf("timeout: got %v", err)
	}
	w.Write([]byte("x"))
	if !s.Ready(time.Minute) {
		t.Fatal("not ready")
	}
	if c, err := s.GetRune(); c != 'x' {
		t.Errorf("got %q, %v", c, err)
	}
}

func TestClosingRestoresStandardAliases(t *testing.T) {
	table := NewTable(nil, nil, nil)
	s, _ := ToMemory(0)
	table.Add(s)
	table.SetAlias(UserOutput, s)
	table.SetAlias("log", s)
	if err := table.Close(s); err != nil || table.ByAlias(UserOutput) != table.Stdout || table.ByAlias("log") != nil || len(table.All()) != 3 {
		t.Errorf("aliases or streams are left over; error %v", err)
	}
}
