//go:build unix

package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
)

var kills = flag.Int("kills", 4, "how many times to kill a server that is writing")

// promises are what a server has acknowledged.
type promises struct {
	sync.Mutex
	// born is the year in each record's heading.
	born   map[string]int
	merged []string
	// imports and writes count the requests.
	imports, writes int
}

func (p *promises) note(year int, ids ...string) {
	p.Lock()
	defer p.Unlock()
	for _, id := range ids {
		p.born[id] = year
	}
	if len(ids) == 1 {
		p.writes++
	} else {
		p.imports++
	}
}

// writeUntilKilled writes, imports and merges all at once. The years only rise,
// so a record may be ahead of its promise, but never behind.
func (p *promises) writeUntilKilled(s server, round int, after time.Duration) {
	record := func(id string, year int) string { return lineRecord(id, fmt.Sprintf("$aZajc$b%s$f%d", id, year)) }
	send := func(method, path, body string) bool {
		status, answer := s.request(method, "/api/v1"+path, body)
		if status != 0 && status/100 != 2 {
			s.t.Errorf("%s %s gave %d: %s", method, path, status, answer)
		}
		return status/100 == 2
	}
	put := func(id string, year int) bool {
		done := send(http.MethodPut, "/records/conor/"+id, record(id, year))
		if done {
			p.note(year, id)
		}
		return done
	}
	steps := []func(year int) bool{
		func(year int) bool { return put(fmt.Sprint("w", year%7), year) },
		func(year int) bool {
			var ids []string
			var file strings.Builder
			for n := range 80 {
				ids = append(ids, fmt.Sprint("i", (year*31+n)%400))
				file.WriteString(record(ids[n], year))
			}
			done := send(http.MethodPost, "/import?db=conor", file.String())
			if done {
				p.note(year, ids...)
			}
			return done
		},
		func(year int) bool {
			a, b := fmt.Sprint("a", year), fmt.Sprint("b", year)
			if !put(a, year) || !put(b, year) {
				return false
			}
			var preview struct{ Token string }
			_, answer := s.request(http.MethodGet, "/api/v1/duplicates/preview?db=conor&survivor="+a+"&gone="+b, "")
			done := json.Unmarshal([]byte(answer), &preview) == nil && send(http.MethodPost, "/duplicates/decisions",
				fmt.Sprintf(`{"action": "merge", "a": {"db": "conor", "id": %q}, "b": {"db": "conor", "id": %q}, "token": %q}`, a, b, preview.Token))
			if done {
				p.merged = append(p.merged, b)
			}
			return done
		},
	}
	var writers sync.WaitGroup
	for n, step := range steps {
		writers.Go(func() {
			for year := round * 1000; step(year); year++ {
				if n == round%len(steps) && year == round*1000 { // timed from here, a slow machine gets as far
					time.AfterFunc(after, func() { _ = s.cmd.Process.Signal(syscall.SIGKILL) })
				}
			}
			s.stop(syscall.SIGKILL)
		})
	}
	writers.Wait()
}

func (p *promises) wantKept(t *testing.T, dir string) {
	t.Helper()
	ix, err := index.Open(dir, index.Options{ReadOnly: true, RecordsOnly: true})
	must(t, err)
	defer ix.Close()
	_, err = ix.Verify(t.Context())
	must(t, err)
	born, retired := map[string]int{}, map[string]bool{}
	for s, err := range ix.Records(t.Context(), "conor") {
		must(t, err)
		for _, f := range s.Record.Fields {
			if f.Tag == "200" {
				born[s.ID], _ = strconv.Atoi(f.First('f'))
			}
		}
		if s.Amended && s.ID[0] == 'b' {
			retired[s.ID] = true
		}
	}
	for id, year := range p.born {
		if born[id] < year {
			t.Fatalf("record %s has the year %d, but %d was acknowledged", id, born[id], year)
		}
	}
	for _, id := range p.merged {
		if !retired[id] {
			t.Fatalf("the merge of %s was acknowledged, and is lost", id)
		}
	}
	if log, err := duplicates.NewLedger(ix).Log(0, 0); err != nil || len(log) != len(retired) {
		t.Fatalf("%d records are merged by %d decisions: %v", len(retired), len(log), err)
	}
}

// The full trial is: go test ./cmd/searchd -run KillsLose -kills 1000 -timeout 0 -v
func TestKillsLoseNothingThatWasAcknowledged(t *testing.T) {
	t.Parallel()
	const killsPerDirectory = 25
	random := rand.New(rand.NewPCG(1, 2))
	var writes, imports, merges int
	for first := 1; first <= *kills && !t.Failed(); first += killsPerDirectory {
		t.Run(fmt.Sprint("from ", first), func(t *testing.T) {
			dir, p := loaded(t, poets()), &promises{born: map[string]int{}}
			for round := first; round < first+killsPerDirectory && round <= *kills; round++ {
				p.writeUntilKilled(startServer(t, "", dir), round, time.Duration(random.IntN(40_000))*time.Microsecond)
				p.wantKept(t, dir)
			}
			searchd(t, "verify", "--data", dir).want(exitDone)
			for id := range p.born {
				if id[0] == 'w' {
					wantFirst(t, dir, "zajc "+id, id)
				}
			}
			writes, imports, merges = writes+p.writes, imports+p.imports, merges+len(p.merged)
		})
	}
	t.Logf("%d kills, among %d writes, %d imports and %d merges that were acknowledged", *kills, writes, imports, merges)
}
