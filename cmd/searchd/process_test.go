//go:build unix

package main

import (
	"bytes"
	"io"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/kazalka/kazalka/internal/remote"
)

// process is searchd as a program of its own.
type process struct {
	t              *testing.T
	cmd            *exec.Cmd
	stdin          io.WriteCloser
	stdout, stderr bytes.Buffer
	ended          chan struct{}
}

// start runs searchd after a line of shell, which can set limits and variables.
func start(t *testing.T, shell string, args ...string) *process {
	t.Helper()
	p := &process{t: t, ended: make(chan struct{})}
	p.cmd = exec.Command("sh", append([]string{"-c", shell + "\n" + `exec "$0" "$@"`, os.Args[0]}, args...)...)
	p.cmd.Env = append(os.Environ(), asProgram+"=1", "GORACE=atexit_sleep_ms=0")
	p.cmd.Stdout, p.cmd.Stderr = &p.stdout, &p.stderr
	var err error
	p.stdin, err = p.cmd.StdinPipe()
	must(t, err)
	must(t, p.cmd.Start())
	go func() {
		_ = p.cmd.Wait()
		close(p.ended)
	}()
	t.Cleanup(func() { p.stop(syscall.SIGKILL) })
	return p
}

func (p *process) wait() outcome {
	<-p.ended
	return outcome{p.t, p.cmd.ProcessState.ExitCode(), p.stdout.String(), p.stderr.String()}
}

func (p *process) stop(signal syscall.Signal) outcome {
	_ = p.cmd.Process.Signal(signal)
	return p.wait()
}

// until waits for something that the process is to bring about.
func (p *process) until(done func() bool) {
	p.t.Helper()
	for !done() {
		select {
		case <-p.ended:
			if !done() {
				p.t.Fatalf("searchd ended early: %s", &p.stderr)
			}
		case <-time.After(2 * time.Millisecond):
		}
	}
}

// server is a process that serves a data directory.
type server struct {
	*process
	url, key string
}

func startServer(t *testing.T, shell, dir string, flags ...string) server {
	t.Helper()
	s := server{process: start(t, shell, append([]string{"serve", "--data", dir, "--addr", "127.0.0.1:0"}, flags...)...)}
	s.until(func() bool {
		found, running := remote.Find(dir)
		s.url = found.URL
		return running
	})
	s.key, _ = remote.Key(dir)
	return s
}

// request returns 0 when the server is gone.
func (s server) request(method, path, body string) (status int, answer string) {
	r, _ := http.NewRequest(method, s.url+path, strings.NewReader(body))
	if s.key != "" {
		r.Header.Set("Authorization", "Bearer "+s.key)
	}
	response, err := http.DefaultClient.Do(r)
	if err != nil {
		return 0, err.Error()
	}
	defer response.Body.Close()
	text, _ := io.ReadAll(response.Body)
	return response.StatusCode, string(text)
}
