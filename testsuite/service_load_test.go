package testsuite

import (
	"encoding/json"
	"fmt"
	"io"
	"net"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

const (
	loadService = "testdata/web/load.pl"
	connections = 64
)

// order asks the JSON route something that no other request does, and checks the answer.
func (s *service) order(id int) error {
	type answer struct {
		Customer  string
		ID, Total int
	}
	count := id % 1000
	want := answer{fmt.Sprint("c", id), id, 3*count + 2*5 + 7}
	body := fmt.Sprintf(`{"id": %d, "lines": [{"item": "apple", "count": %d}, {"item": "pear", "count": 2}, {"item": "plum", "count": 1}]}`, id, count)
	r, err := s.ask("POST", "/order/"+want.Customer, jsonType, body)
	var got answer
	if err != nil || r.status != 200 || json.Unmarshal([]byte(r.body), &got) != nil || got != want {
		return fmt.Errorf("order %d: %+v, %v", id, r, err)
	}
	return nil
}

// misbehave makes a handler run away, or leaves in the middle of a request or a reply.
func (s *service) misbehave(choice int) error {
	runaways := []struct {
		path   string
		status int
	}{{"/spin", 500}, {"/doze", 500}, {"/hoard", 503}, {"/broken", 500}}
	abandoned := []string{
		"POST /order/x HTTP/1.1\r\nHo",
		"POST /order/x HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\nContent-Length: 100000\r\n\r\n{\"id\": ",
		"GET /doze HTTP/1.1\r\nHost: x\r\n\r\n",
		"GET /endless HTTP/1.1\r\nHost: x\r\n\r\n",
	}
	if choice %= len(runaways) + len(abandoned); choice < len(runaways) {
		if r, err := s.ask("GET", runaways[choice].path, "", ""); r.status != runaways[choice].status {
			return fmt.Errorf("%s: %+v, %v", runaways[choice].path, r, err)
		}
		return nil
	}
	conn, err := net.Dial("tcp", s.address)
	if err != nil {
		return err
	}
	defer conn.Close()
	_, err = io.WriteString(conn, abandoned[choice-len(runaways)])
	return err
}

// load makes numbered requests over all connections for a time, and returns how many.
func load(t testing.TB, duration time.Duration, request func(number int) error) int {
	var count atomic.Int64
	var clients sync.WaitGroup
	end := time.Now().Add(duration)
	for range connections {
		clients.Go(func() {
			for time.Now().Before(end) {
				if err := request(int(count.Add(1))); err != nil {
					t.Error(err)
					return
				}
			}
		})
	}
	clients.Wait()
	return int(count.Load())
}

func loadDuration(t testing.TB) time.Duration {
	duration, err := time.ParseDuration(*loadFor)
	if err != nil {
		t.Fatal(err)
	}
	return duration
}

func TestServiceUnderLoad(t *testing.T) {
	t.Parallel()
	const rounds, oneIn = 6, 100
	s, total := startService(t, built(t, loadService)), 0
	for range rounds {
		before := total
		total += load(t, loadDuration(t)/rounds, func(number int) error {
			if number += before; number%oneIn == 0 {
				return s.misbehave(number / oneIn)
			}
			return s.order(number)
		})
		t.Logf("%d requests, %d MB resident", total, s.residentMegabytes())
	}
	s.stop(t)
}

// BenchmarkService compares requests per second of the server's CPU time, without that of
// starting and stopping. swipl gets the better of its own number of workers, and one for each connection.
func BenchmarkService(b *testing.B) {
	rate := func(command []string) float64 {
		idle := startService(b, command).stop(b)
		s := startService(b, command)
		count := load(b, loadDuration(b), s.order)
		return float64(count) / (s.stop(b) - idle).Seconds()
	}
	peer := onSWIProlog(b, loadService)
	ours, theirs := rate(built(b, loadService)), max(rate(peer), rate(append(peer, fmt.Sprint("--workers=", connections))))
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(ours, "requests/cpu-s")
	b.ReportMetric(theirs, "swipl-requests/cpu-s")
	b.ReportMetric(ours/theirs, "×swipl")
}
