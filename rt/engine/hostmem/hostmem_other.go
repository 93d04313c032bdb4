//go:build !linux

package hostmem

// Process returns no bounds: they are read on Linux alone.
func Process() Bounds { return Bounds{Unlimited, Unlimited} }
