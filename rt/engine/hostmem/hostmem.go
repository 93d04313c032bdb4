// Package hostmem finds how much memory the process may use.
package hostmem

import (
	"io/fs"
	"math"
	"path"
	"strconv"
	"strings"
)

// Unlimited is the bound of what has none.
const Unlimited = math.MaxInt64

// Bounds are the limits on the process, in bytes.
type Bounds struct {
	// Resident is the least of the machine's memory and of the limits of the process's control groups.
	Resident int64
	// Address is the address space that is left under ulimit -v and ulimit -d.
	Address int64
}

// What a machine at its limit takes of each, as a multiple of that limit. Go
// copies an array to grow it, and never unmaps the old ones.
const (
	residentShare = 4
	addressShare  = 8
)

// leastLimit is enough to load the libraries.
const leastLimit = 16 << 20

// Fit lowers a memory limit so that a program reaches it before the process reaches its bounds.
func (b Bounds) Fit(limit int64) int64 {
	return min(limit, max(leastLimit, min(b.Resident/residentShare, b.Address/addressShare)))
}

// groupLimit returns the least memory limit of the process's control groups and of those above them.
func groupLimit(root fs.FS) int64 {
	least := int64(Unlimited)
	memberships, _ := fs.ReadFile(root, "proc/self/cgroup") // without it there are none
	for line := range strings.Lines(string(memberships)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 {
			continue
		}
		mount, file := "sys/fs/cgroup", "memory.max"
		if strings.Contains(","+fields[1]+",", ",memory,") {
			mount, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if fields[1] != "" {
			continue
		}
		// A container sees its own group at the mount point, whatever the path says.
		for group := path.Clean("/" + fields[2]); ; group = path.Dir(group) {
			if limit, ok := numberIn(root, path.Join(mount, group, file), 0); ok {
				least = min(least, limit)
			}
			if group == "/" {
				break
			}
		}
	}
	return least
}

// numberIn reads a field of a file, from 0.
func numberIn(root fs.FS, name string, field int) (int64, bool) {
	text, err := fs.ReadFile(root, name)
	fields := strings.Fields(string(text))
	if err != nil || field >= len(fields) {
		return 0, false
	}
	number, err := strconv.ParseInt(fields[field], 10, 64)
	return number, err == nil
}
