package web

import (
	"context"
	"errors"
	"net/http"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/glue"
	"github.com/pl2go/pl2go/rt/prolog"
)

var errNoHandlers = errors.New("web: the program has not loaded library(http/http_dispatch)")

// Handler returns the handlers that m's program has declared with http_handler/3,
// for a Go server to mount. They run in threads of m, on its database, until ctx
// is done or m is closed; then the reply is 503. m stays free for other calls.
//
// m needs the capability [prolog.Threads], but not [prolog.Network]. Each request
// may make as many inferences as [prolog.MaxInferences] allows a call.
func Handler(ctx context.Context, m *prolog.Machine) (http.Handler, error) {
	core := (*glue.Machine)(m)
	var s *server
	err := core.Do(ctx, func(f *glue.Frame) error {
		e, module := f.M, f.M.Atom("thread_httpd")
		if e.PredNamed("http_dispatch", "http_dispatch", 1).Definition() == nil {
			return errNoHandlers
		}
		e.SetBudget(0) // or all workers would share this call's
		made := e.NewVar()
		e.Once(module, e.Term("new_server", engine.Nil, made))
		s = serverOf(e, made)
		s.budget = core.Config().Budget
		e.Once(module, e.Term("mount", made))
		return nil
	})
	if err != nil {
		return nil, err
	}
	return s, nil
}
