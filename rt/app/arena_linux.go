package app

import (
	"syscall"
	"unsafe"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/engine/hostmem"
)

// mappedArenas keeps the stacks of an executable outside Go's heap. Growing them
// there would copy them, and clear and touch as much memory again: on a program
// with a large heap, that was a third of its time. They hold no Go pointers, and
// every access is still checked against their bounds.
type mappedArenas struct{}

// smallPages is how many bytes at the start of an arena do without huge pages, so that small programs stay small.
const smallPages = 4 << 20

func (mappedArenas) Reserve(cells int) []engine.Word {
	bytes, err := syscall.Mmap(-1, 0, 8*cells, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON|syscall.MAP_NORESERVE)
	if err != nil {
		return nil
	}
	_ = syscall.Madvise(bytes[:smallPages], syscall.MADV_NOHUGEPAGE) // only advice
	_ = syscall.Madvise(bytes[smallPages:], syscall.MADV_HUGEPAGE)
	return unsafe.Slice((*engine.Word)(unsafe.Pointer(&bytes[0])), cells)[:0]
}

func (mappedArenas) Release(cells []engine.Word) {
	_ = syscall.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(&cells[0])), 8*len(cells)), syscall.MADV_DONTNEED) // or they stay in use
}

func useArenas(m *engine.Machine) {
	// Under a limit on address space, the arenas that fit would leave none for the rest.
	if unsafe.Sizeof(uintptr(0)) == 8 && hostmem.Process().Address > 16*engine.MaxMemoryLimit {
		m.UseArenas(mappedArenas{})
	}
}
