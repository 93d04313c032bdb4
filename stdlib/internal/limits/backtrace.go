package limits

import (
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/flags"
)

// catchWithBacktrace asks for the callers if the flags that library(prolog_stack) makes say so.
func catchWithBacktrace(m *machine, a []word) engine.Code {
	module := m.Caller()
	m.PushCatch(module, a[1], a[2])
	if flags.Bool(m, "backtrace") {
		if depth := flags.Get(m, "backtrace_depth"); depth.IsInt() && depth.Int() > 0 {
			m.WantBacktrace(int(min(depth.Int(), 1<<20)))
		}
	}
	return m.CallGoal(module, a[0])
}
