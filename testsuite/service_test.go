package testsuite

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// service is a process that has library(http/http_unix_daemon)'s command line, and listens on loopback.
type service struct {
	cmd     *exec.Cmd
	address string
	log     string // the file with its output
	client  *http.Client
}

func needProgram(t testing.TB, name string) {
	if _, err := exec.LookPath(name); err != nil {
		t.Skipf("%s is not installed", name)
	}
}

// onSWIProlog returns the command by which swipl serves a file.
func onSWIProlog(t testing.TB, file string) []string {
	needProgram(t, "swipl")
	if os.Getuid() == 0 { // it refuses to, unless told
		return []string{"swipl", "-O", file, "--user=root"}
	}
	return []string{"swipl", "-O", file}
}

func interpreted(file string) []string { return []string{"pl2go", "run", "-interp", file, "--"} }

func built(t testing.TB, file string) []string {
	executable := filepath.Join(t.TempDir(), "service")
	output(t, program(t, ".", "pl2go", "build", "-o", executable, file))
	return []string{executable}
}

func startService(t testing.TB, command []string, env ...string) *service {
	if runtime.GOOS == "windows" {
		t.Skip("a service is stopped by a signal")
	}
	free, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	s := &service{address: free.Addr().String(), log: filepath.Join(t.TempDir(), "log")}
	free.Close()
	log, err := os.Create(s.log)
	if err != nil {
		t.Fatal(err)
	}
	defer log.Close()
	s.cmd = program(t, ".", command[0], command[1:]...)
	s.cmd.Args = append(s.cmd.Args, "--no-fork", "--ip=127.0.0.1", "--port="+s.port())
	s.cmd.Env, s.cmd.Stdout, s.cmd.Stderr = append(s.cmd.Env, append(env, "LC_ALL=C.UTF-8")...), log, log
	if err := s.cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = s.cmd.Wait() }) // the test's context has killed it
	s.client = &http.Client{
		Transport:     &http.Transport{MaxIdleConnsPerHost: connections},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		Timeout:       time.Minute,
	}
	for start := time.Now(); ; time.Sleep(20 * time.Millisecond) {
		if _, err := s.ask("GET", "/ready", "", ""); err == nil {
			return s
		} else if time.Since(start) > time.Minute {
			t.Fatalf("%v does not answer: %v\n%s", command, err, readFile(t, s.log))
		}
	}
}

func (s *service) port() string {
	_, port, _ := net.SplitHostPort(s.address)
	return port
}

// stop sends SIGTERM, and returns the CPU time that the process has taken.
func (s *service) stop(t testing.TB) time.Duration {
	s.client.CloseIdleConnections()
	if err := s.cmd.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	if err := s.cmd.Wait(); err != nil && filepath.Base(s.cmd.Path) != "swipl" {
		t.Errorf("after SIGTERM: %v\n%s", err, readFile(t, s.log))
	}
	return s.cmd.ProcessState.UserTime() + s.cmd.ProcessState.SystemTime()
}

type reply struct {
	status               int
	kind, location, body string
}

const jsonType = "application/json"

// compact leaves out what differs between SWI-Prolog 9.0 and 9.2: the spaces in JSON, and whether its type names a character set.
func (r reply) compact() reply {
	var text bytes.Buffer
	if strings.HasPrefix(r.kind, jsonType) && json.Compact(&text, []byte(r.body)) == nil {
		r.kind, r.body = jsonType, text.String()
	}
	return r
}

func (s *service) ask(method, path, kind, body string) (reply, error) {
	request, err := http.NewRequest(method, "http://"+s.address+path, strings.NewReader(body))
	if err != nil {
		return reply{}, err
	}
	if request.Header.Set("Accept", "*/*"); kind != "" {
		request.Header.Set("Content-Type", kind)
	}
	response, err := s.client.Do(request)
	if err != nil {
		return reply{}, err
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	return reply{response.StatusCode, response.Header.Get("Content-Type"), response.Header.Get("Location"), string(text)}, err
}

const notesExample = "../examples/notes/notes.pl"

// notesDialogue is a day in the life of the example. A step with no method restarts it.
var notesDialogue = []struct {
	method, path, kind, body string
	status                   int
	part                     string // of the reply, without its white space
}{
	{"GET", "/notes", "", "", 200, `{"notes":[]}`},
	{"POST", "/notes", jsonType, `{"text": "<b>café</b>", "tags": ["home", "😀"]}`, 201, `{"id":1,"tags":["home","😀"],"text":"<b>café<\/b>"}`},
	{"POST", "/notes", jsonType, `{"text": "two"}`, 201, `"id":2`},
	{"POST", "/add", "application/x-www-form-urlencoded", "text=%22three%22+%26", 303, `"location":"/"`},
	{"PUT", "/notes/2", jsonType, `{"text": "second", "tags": ["work"]}`, 200, `"text":"second"`},
	{"GET", "/notes?tag=work", "", "", 200, `{"notes":[{"id":2,"tags":["work"],"text":"second"}]}`},
	{"GET", "/notes?limit=0", "", "", 400, `limit`},
	{"POST", "/notes", jsonType, `{"text": 1}`, 400, `Anotehasatext`},
	{"GET", "/notes/9", "", "", 404, `"location":"/notes/9"`},
	{"PATCH", "/notes", jsonType, `{}`, 405, `"method":"PATCH"`},
	{"GET", "/", "", "", 200, `<liid="1">&lt;b&gt;café&lt;/b&gt;<small>home,😀</small></li>`},
	{"DELETE", "/notes/3", "", "", 204, ``},
	{},
	{"GET", "/notes/3", "", "", 404, `"code":404`},
	{"POST", "/notes", jsonType, `{"text": "four"}`, 201, `"id":4`},
	{"GET", "/notes?limit=2", "", "", 200, `"id":1`},
}

func holdNotesDialogue(t *testing.T, command []string) (replies []reply) {
	file := "NOTES_FILE=" + filepath.Join(t.TempDir(), "notes.db")
	s := startService(t, command, file)
	for _, step := range notesDialogue {
		if step.method == "" {
			s.stop(t)
			s = startService(t, command, file)
			continue
		}
		got, err := s.ask(step.method, step.path, step.kind, step.body)
		if err != nil || got.status != step.status || !strings.Contains(strings.Join(strings.Fields(got.body), ""), step.part) {
			t.Errorf("%s %s: %+v, %v; want %d with %s", step.method, step.path, got, err, step.status, step.part)
		}
		replies = append(replies, got)
	}
	s.stop(t)
	return replies
}

func TestNotesExample(t *testing.T) {
	t.Parallel()
	executable := built(t, notesExample)
	want := holdNotesDialogue(t, executable)
	agrees := func(t *testing.T, command []string) {
		for i, got := range holdNotesDialogue(t, command) {
			if got.compact() != want[i].compact() {
				t.Errorf("the reply is\n%+v\nand that of the executable\n%+v", got, want[i])
			}
		}
	}
	t.Run("interp", func(t *testing.T) { agrees(t, interpreted(notesExample)) })
	t.Run("swipl", func(t *testing.T) { agrees(t, onSWIProlog(t, notesExample)) })
	t.Run("curl", func(t *testing.T) {
		needProgram(t, "curl")
		s := startService(t, executable, "NOTES_FILE="+filepath.Join(t.TempDir(), "notes.db"))
		curl := func(path string, args ...string) string {
			return output(t, program(t, ".", "curl", append(args, "--silent", "--fail", "--noproxy", "*", "http://"+s.address+path)...))
		}
		curl("/notes", "-H", "Content-Type: application/json", "-H", "Transfer-Encoding: chunked", "-d", `{"text": "in chunks"}`)
		if page := curl("/add", "--location", "-F", "text=uploaded"); !strings.Contains(page, "in chunks") || !strings.Contains(page, "uploaded") {
			t.Errorf("the page lacks a note:\n%s", page)
		}
	})
}

func TestSWIPrologAsPeer(t *testing.T) {
	t.Parallel()
	const server, client = "testdata/web/serve.pl", "testdata/web/visit.pl"
	visit := func(t *testing.T, s *service, name string, args ...string) {
		cmd := program(t, ".", name, args...)
		cmd.Env = append(cmd.Env, "SITE_PORT="+s.port(), "LC_ALL=C.UTF-8")
		output(t, cmd)
	}
	t.Run("as the server", func(t *testing.T) {
		visit(t, startService(t, onSWIProlog(t, server)), "pl2go", "test", "-interp", client)
	})
	t.Run("as the client", func(t *testing.T) {
		needProgram(t, "swipl")
		visit(t, startService(t, interpreted(server)), "swipl", "-g", "run_tests", "-t", "halt", client)
	})
}

func TestTerminationFinishesRequests(t *testing.T) {
	t.Parallel()
	s := startService(t, interpreted(loadService))
	response, err := s.client.Get("http://" + s.address + "/slow") // its first chunk shows that the handler runs
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	s.stop(t)
	if body, err := io.ReadAll(response.Body); err != nil || string(body) != "begun\nfinished\n" {
		t.Errorf("the reply is %q, %v", body, err)
	}
}

// In SWI-Prolog, the top level would keep such a program alive.
func TestAServerOutlastsItsDirective(t *testing.T) {
	t.Parallel()
	file := filepath.Join(t.TempDir(), "plain.pl")
	writeFile(t, file, `:- use_module(library(http/http_server), [http_server/1]).
:- http_handler(/, [_]>>format('Content-type: text/plain~n~nhere'), []).
:- current_prolog_flag(argv, Argv), argv_options(Argv, _, Options), memberchk(port(Port), Options), http_server([port(localhost:Port)]).
`)
	s := startService(t, interpreted(file))
	time.Sleep(200 * time.Millisecond)
	if got, err := s.ask("GET", "/", "", ""); got.body != "here" {
		t.Errorf("the reply is %+v, %v", got, err)
	}
}

// residentMegabytes is 0 where the system does not tell.
func (s *service) residentMegabytes() int {
	text, _ := os.ReadFile(fmt.Sprintf("/proc/%d/statm", s.cmd.Process.Pid))
	if fields := strings.Fields(string(text)); len(fields) > 1 {
		pages, _ := strconv.Atoi(fields[1])
		return pages * os.Getpagesize() >> 20
	}
	return 0
}
