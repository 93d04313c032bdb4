package app

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Go's collector waits until the heap has grown by a share of what is live. Its
// default, all of it, collects small programs too often, and doubles the memory
// of large ones, whose heap is mostly the machine's stacks: arrays without
// pointers, which cost nothing to mark. So the share is set anew after each cycle.
const (
	// minHeadroom is the least growth between two cycles, in bytes.
	minHeadroom = 8 << 20
	// A server makes garbage with each request, and has a few goroutines for each
	// connection. So those add to the least growth, up to a bound.
	goroutineHeadroom = 256 << 10
	maxHeadroom       = 32 << 20
	// firstPercent makes the first cycle start at 10 MB, since Go scales its least heap of 4 MB by it.
	firstPercent = 250
	minPercent   = 25
)

// TuneCollector sets Go's collector for running Prolog, for the rest of the
// process. It does nothing if the user has set GOGC.
func TuneCollector() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(firstPercent)
		afterNextCycle()
	}
}

func afterNextCycle() {
	runtime.AddCleanup(new(*byte), func(struct{}) {
		samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
		metrics.Read(samples)
		debug.SetGCPercent(growthPercent(samples[0].Value.Uint64(), samples[1].Value.Uint64(), runtime.NumGoroutine()))
		afterNextCycle()
	}, struct{}{})
}

// growthPercent lets as much be allocated as the next cycle will have to scan.
func growthPercent(live, scanned uint64, goroutines int) int {
	headroom := min(max(uint64(goroutines)*goroutineHeadroom, minHeadroom), maxHeadroom)
	percent := 100 * max(min(scanned, live), headroom) / max(live, 1)
	return int(min(max(percent, minPercent), firstPercent*headroom/minHeadroom))
}
