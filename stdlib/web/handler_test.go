package web_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"runtime"
	"strings"
	"testing"
	"weak"

	"github.com/pl2go/pl2go/rt/prolog"
	"github.com/pl2go/pl2go/stdlib/web"
)

const site = `
:- use_module(library(http/http_server)).
:- dynamic colour/1.
:- http_handler(root(colour), colour_page, []).
:- http_handler(root(spin), spin, []).

colour_page(_) :- colour(Colour), reply_json_dict(_{colour: Colour}).

spin(Request) :- spin(Request).
`

func newMachine(t *testing.T, source string, options ...prolog.Option) *prolog.Machine {
	m, err := prolog.New(append(options, prolog.Use(web.Library))...)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { m.Close() })
	if err := m.Consult(t.Context(), "site.pl", strings.NewReader(source)); err != nil {
		t.Fatal(err)
	}
	return m
}

func expect(t *testing.T, h http.Handler, path string, status int, body string) {
	t.Helper()
	w := httptest.NewRecorder()
	h.ServeHTTP(w, httptest.NewRequest("GET", path, nil))
	if w.Code != status || !strings.Contains(w.Body.String(), body) {
		t.Errorf("%s: %d %q, want %d with %q", path, w.Code, w.Body, status, body)
	}
}

func ExampleHandler() {
	ctx := context.Background()
	m, _ := prolog.New(prolog.Use(web.Library), prolog.Allow(prolog.Threads))
	defer m.Close()
	_ = m.Consult(ctx, "site.pl", strings.NewReader(`
		:- use_module(library(http/http_server)).
		:- http_handler(root(hello/Name), hello(Name), []).
		hello(Name, _) :- reply_json_dict(_{hello: Name}).`))
	handler, _ := web.Handler(ctx, m)

	mux := http.NewServeMux()
	mux.Handle("/api/", http.StripPrefix("/api", handler))

	w := httptest.NewRecorder()
	mux.ServeHTTP(w, httptest.NewRequest("GET", "/api/hello/ann", nil))
	fmt.Println(w.Code, w.Body)
	// Output: 200 {"hello":"ann"}
}

func TestHandlerSharesTheDatabaseAndBoundsEachRequest(t *testing.T) {
	m := newMachine(t, site, prolog.Allow(prolog.Threads), prolog.MaxInferences(2_000_000))
	h, err := web.Handler(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	for i := range 8 { // more than there are workers
		expect(t, h, "/spin", 500, "")
		colour := fmt.Sprint("grey", i)
		if err := m.Exec(t.Context(), "asserta(colour(C))", prolog.Bind("C", colour)); err != nil {
			t.Fatal(err)
		}
		expect(t, h, "/colour", 200, colour)
	}
	if err := m.Close(); err != nil {
		t.Fatal(err)
	}
	expect(t, h, "/colour", 503, "")
}

func TestHandlerEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	h, err := web.Handler(ctx, newMachine(t, site, prolog.Allow(prolog.Threads)))
	if err != nil {
		t.Fatal(err)
	}
	expect(t, h, "/none", 404, "/none")
	cancel()
	expect(t, h, "/none", 503, "")
}

func TestHandlerNeedsThreadsAndHandlers(t *testing.T) {
	if _, err := web.Handler(t.Context(), newMachine(t, site)); err == nil || !strings.Contains(err.Error(), "threads") {
		t.Errorf("without the capability: %v", err)
	}
	if _, err := web.Handler(t.Context(), newMachine(t, "", prolog.Allow(prolog.Threads))); err == nil || !strings.Contains(err.Error(), "http_dispatch") {
		t.Errorf("without handlers: %v", err)
	}
}

func TestSocketsNeedTheCapability(t *testing.T) {
	server := httptest.NewServer(http.NotFoundHandler())
	defer server.Close()
	const source = ":- use_module(library(http/http_server)). :- use_module(library(http/http_client))."
	denied := newMachine(t, source, prolog.Allow(prolog.Threads))
	allowed := newMachine(t, source, prolog.Allow(prolog.Threads|prolog.Network))
	for _, goal := range []string{
		"http_get(URL, _, [status_code(404)])", "http_server([port(localhost:_), silent(true)])", "tcp_socket(_)", "udp_socket(_)",
		"tcp_host_to_address(localhost, _)",
	} {
		goal = "atom(URL), " + goal
		err := denied.Exec(t.Context(), goal, prolog.Bind("URL", server.URL))
		if thrown, ok := errors.AsType[*prolog.Exception](err); !ok || !strings.Contains(thrown.Error(), "network") {
			t.Errorf("%s without the capability: %v", goal, err)
		}
		if err := allowed.Exec(t.Context(), goal, prolog.Bind("URL", server.URL)); err != nil {
			t.Errorf("%s with it: %v", goal, err)
		}
	}
}

func TestAnsweredRequestsAreNotKept(t *testing.T) {
	h, err := web.Handler(t.Context(), newMachine(t, site, prolog.Allow(prolog.Threads)))
	if err != nil {
		t.Fatal(err)
	}
	request := httptest.NewRequest("POST", "/none", strings.NewReader("a body"))
	kept := weak.Make(request)
	h.ServeHTTP(httptest.NewRecorder(), request)
	if runtime.GC(); kept.Value() != nil {
		t.Error("the request is still reachable")
	}
}
