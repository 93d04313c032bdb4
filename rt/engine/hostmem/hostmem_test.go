package hostmem

import (
	"testing"
	"testing/fstest"
)

func TestGroupLimit(t *testing.T) {
	for name, c := range map[string]struct {
		files map[string]string
		want  int64
	}{
		"no groups":   {nil, Unlimited},
		"no limit":    {map[string]string{"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "max\n"}, Unlimited},
		"a container": {map[string]string{"proc/self/cgroup": "0::/docker/1\n", "sys/fs/cgroup/memory.max": "512\n"}, 512},
		"a parent's": {map[string]string{"proc/self/cgroup": "0::/a/b\n", "sys/fs/cgroup/a/memory.max": "100\n",
			"sys/fs/cgroup/a/b/memory.max": "200\n"}, 100},
		"version 1": {map[string]string{"proc/self/cgroup": "3:cpu:/x\n2:memory:/a\n", "sys/fs/cgroup/x/memory.max": "1\n",
			"sys/fs/cgroup/memory/a/memory.limit_in_bytes": "300\n"}, 300},
	} {
		root := fstest.MapFS{}
		for file, text := range c.files {
			root[file] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := groupLimit(root); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}

func TestFit(t *testing.T) {
	for bounds, want := range map[Bounds]int64{
		{Unlimited, Unlimited}: 1 << 30,
		{512 << 20, Unlimited}: 128 << 20,
		{Unlimited, 1 << 30}:   128 << 20,
		{Unlimited, -1}:        leastLimit,
	} {
		if got := bounds.Fit(1 << 30); got != want {
			t.Errorf("%v: got %d, want %d", bounds, got, want)
		}
	}
}
