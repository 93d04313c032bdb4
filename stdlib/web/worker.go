package web

import (
	"net/http"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

// worker is what a thread has to do with servers.
type worker struct {
	server   *server // that counts it among its workers
	exchange *exchange
}

// Close cleans up after a thread that ends, however it does.
func (w *worker) Close() error {
	if w.exchange != nil {
		w.exchange.failed = true
		w.release()
	}
	w.resign()
	return nil
}

// resign has the server hire another.
func (w *worker) resign() {
	if s := w.server; s != nil {
		w.server = nil
		s.update(func() { s.workers-- })
		s.notify()
	}
}

// release gives the exchange back to its connection.
func (w *worker) release() {
	x := w.exchange
	w.exchange = nil
	x.closeStreams()
	close(x.done)
}

func enlist(m *machine, a []word) bool {
	engine.Local[worker](m).server = serverOf(m, a[0])
	return true
}

func nextRequest(m *machine, a []word) bool {
	w, request := engine.Local[worker](m), a[0]
	if w.exchange != nil { // its reply could not be made
		abortReply(m, nil)
	}
	s := w.server
	if s == nil {
		return false
	}
	if s.budget != 0 {
		m.SetBudget(0)
	}
	x := w.take(m)
	if x == nil {
		return false
	}
	w.exchange = x
	s.taken.Add(1)
	if s.budget != 0 {
		m.SetBudget(m.Inferences() + s.budget)
	}
	return m.Unify(request, x.open(m))
}

// take waits for an exchange, and returns nil if the worker is no longer one.
func (w *worker) take(m *machine) (x *exchange) {
	for s := w.server; x == nil || !x.claimed.CompareAndSwap(false, true); {
		select {
		case x = <-s.queue:
			continue
		default:
			x = nil
		}
		m.Poll()
		signalled := m.Signalled()
		m.BeginRest()
		select {
		case x = <-s.queue:
		case <-s.dismiss:
			w.server = nil
		case <-s.life.Done():
			w.server = nil
		case <-signalled:
		case <-m.Context().Done():
		}
		if m.EndRest(); w.server == nil {
			return nil
		}
	}
	return x
}

func exchangeOf(m *machine) *exchange {
	x := engine.Local[worker](m).exchange
	if x == nil {
		panic(m.ExistenceError("http_request", m.Atom("current")))
	}
	return x
}

func currentExchange(m *machine, a []word) bool {
	x := engine.Local[worker](m).exchange
	return x != nil && m.Unify(a[0], m.NewBlob(x))
}

func isBody(m *machine, a []word) bool {
	x := engine.Local[worker](m).exchange
	return x != nil && termio.InputOf(m, a[0]) == x.in
}

func handOver(m *machine, a []word) bool {
	w, x := engine.Local[worker](m), netio.MustBlob[*exchange](m, "http_exchange", a[0])
	if !m.MustBool(a[1]) {
		w.exchange = nil
		termio.SetOutput(m, nil)
		return true
	}
	if x.server == nil { // of http_wrapper/5, whose caller is about to use the streams again
		panic(m.PermissionError("spawn", "http_request", a[0]))
	}
	w.exchange, x.account = x, m
	termio.SetOutput(m, x.out)
	return true
}

func finishReply(m *machine, a []word) bool {
	w := engine.Local[worker](m)
	x := w.exchange
	if x == nil {
		return false
	}
	x.complete(m)
	if x.server != nil {
		x.server.set.replies.Add(1)
		x.server.set.bytes.Add(x.size)
	}
	code, size := engine.Int(int64(x.status)), m.NewInt(x.size)
	w.release()
	if x.server == nil {
		x.deliverToStream(m)
	}
	return m.Unify(a[0], code) && m.Unify(a[1], size)
}

func abortReply(m *machine, _ []word) bool {
	if w := engine.Local[worker](m); w.exchange != nil {
		w.exchange.failed = true
		w.release()
	}
	return true
}

func switchProtocols(m *machine, a []word) bool {
	w, x := engine.Local[worker](m), exchangeOf(m)
	if !x.restart(http.StatusSwitchingProtocols, headerOf(m, a[0])) {
		panic(m.PermissionError("switch", "protocol", a[0]))
	}
	pair, err := x.hijack()
	netio.Check(m, err)
	w.release()
	w.resign() // the conversation may be long
	return netio.UnifyPair(m, pair, a[1], a[2])
}
