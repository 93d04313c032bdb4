package hostmem

import (
	"os"
	"sync"
	"syscall"
)

// Process returns the bounds that the process had when it was first called.
var Process = sync.OnceValue(func() Bounds {
	root := os.DirFS("/")
	b := Bounds{Resident: groupLimit(root), Address: Unlimited}
	var info syscall.Sysinfo_t
	if syscall.Sysinfo(&info) == nil {
		b.Resident = min(b.Resident, (int64(info.Totalram)+int64(info.Totalswap))*int64(info.Unit))
	}
	// Each limit has a field of /proc/self/statm that says how many pages of it are in use.
	for _, kind := range [...]struct{ resource, field int }{{syscall.RLIMIT_AS, 0}, {syscall.RLIMIT_DATA, 5}} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(kind.resource, &limit) == nil && limit.Cur < Unlimited {
			pages, _ := numberIn(root, "proc/self/statm", kind.field)
			b.Address = min(b.Address, int64(limit.Cur)-pages*int64(os.Getpagesize()))
		}
	}
	return b
})
