package web_test

import (
	"compress/gzip"
	"crypto/sha256"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pl2go/pl2go/rt/prolog"
)

const peers = `
:- use_module(library(http/http_server)).
:- use_module(library(http/http_client)).
:- use_module(library(ssl)).

refused(Goal) :- catch(( Goal, fail ), error(ssl_error(_, _, _, _), _), true).

protocol(Request) :- memberchk(protocol(Name), Request), format('Content-type: text/plain~n~n~w', [Name]).

greeted(Port, Options, Subject, Line) :-
    ssl_context(client, Context, [close_parent(true)|Options]),
    tcp_connect(localhost:Port, Pair, []),
    stream_pair(Pair, PlainIn, PlainOut),
    ssl_negotiate(Context, PlainIn, PlainOut, In, Out),
    ssl_peer_certificate(In, Certificate),
    certificate_field(Certificate, subject(Subject)),
    format(Out, 'GET / HTTP/1.0\r\n\r\n', []),
    flush_output(Out),
    read_line_to_string(In, Line),
    close(In),
    close(Out).
`

// securePeer starts a Go server, and writes its certificate and key to a file.
func securePeer(t *testing.T, handler http.HandlerFunc) (server *httptest.Server, file string) {
	server = httptest.NewUnstartedServer(handler)
	server.Config.ErrorLog = log.New(io.Discard, "", 0)
	server.StartTLS()
	t.Cleanup(server.Close)
	key, err := x509.MarshalPKCS8PrivateKey(server.TLS.Certificates[0].PrivateKey)
	if err != nil {
		t.Fatal(err)
	}
	file = filepath.Join(t.TempDir(), "peer.pem")
	text := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw})
	if err := os.WriteFile(file, append(text, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key})...), 0o600); err != nil {
		t.Fatal(err)
	}
	return server, file
}

func TestClientVerifiesItsPeer(t *testing.T) {
	server, file := securePeer(t, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Encoding", "gzip")
		packer := gzip.NewWriter(w)
		io.WriteString(packer, "secret")
		packer.Close()
	})
	m := newMachine(t, peers, prolog.Allow(prolog.Network|prolog.ReadFiles))
	for _, goal := range []string{
		"http_get(URL, secret, [cacerts([file(File)])])",
		"refused(http_get(URL, _, []))",
		"refused(http_get(Misnamed, _, [cacerts([file(File)])]))",
		"http_get(Misnamed, secret, [cert_verify_hook(cert_accept_any)])",
		"uri_components(URL, uri_components(_, A, _, _, _)), uri_authority_components(A, uri_authority(_, _, H, P)), " +
			`greeted(P, [host(H), cacerts([file(File)])], ['O' = _], "HTTP/1.0 200 OK"), refused(greeted(P, [host(other), cacerts([file(File)])], _, _))`,
	} {
		bindings := []prolog.Binding{
			prolog.Bind("URL", server.URL), prolog.Bind("File", file), prolog.Bind("Misnamed", strings.Replace(server.URL, "127.0.0.1", "localhost", 1)),
		}
		if err := m.Exec(t.Context(), "ground(URL-File-Misnamed), "+goal, bindings...); err != nil {
			t.Errorf("%s: %v", goal, err)
		}
	}
}

func TestServerSpeaksTLS(t *testing.T) {
	peer, file := securePeer(t, nil)
	m := newMachine(t, peers, prolog.Allow(prolog.Network|prolog.ReadFiles|prolog.Threads))
	answer, ok, err := m.Once(t.Context(), `http_server(protocol, [port(localhost:Port), silent(true), ssl([certificate_file(File), key_file(File)])]),
		format(atom(URL), 'https://127.0.0.1:~d/', [Port])`, prolog.Bind("File", file))
	var started struct{ URL string }
	if !ok || answer.Scan(&started) != nil {
		t.Fatal(answer, err)
	}
	response, err := peer.Client().Get(started.URL)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if body, _ := io.ReadAll(response.Body); string(body) != "https" {
		t.Errorf("the reply is %q", body)
	}
}

func TestAReplyThatInflatesPastTheMemoryLimit(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Encoding", "gzip")
		for packer, zeros := gzip.NewWriter(w), make([]byte, 1<<20); ; {
			if _, err := packer.Write(zeros); err != nil || packer.Flush() != nil {
				return
			}
		}
	}))
	defer server.Close()
	m := newMachine(t, peers, prolog.Allow(prolog.Network), prolog.MaxMemory(32<<20))
	if err := m.Exec(t.Context(), "catch(( http_get(URL, _, []), fail ), error(resource_error(_), _), true)", prolog.Bind("URL", server.URL)); err != nil {
		t.Error(err)
	}
}

func TestCertificateHashIsItsFingerprint(t *testing.T) {
	peer, file := securePeer(t, nil)
	goal := "open(File, read, In), load_certificate(In, C), certificate_field(C, hash(Hash)), atom_string(Want, Hash)"
	want := prolog.Bind("Want", fmt.Sprintf("%X", sha256.Sum256(peer.Certificate().Raw)))
	if err := newMachine(t, peers, prolog.Allow(prolog.ReadFiles)).Exec(t.Context(), goal, prolog.Bind("File", file), want); err != nil {
		t.Error(err)
	}
}
