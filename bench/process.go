package main

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"time"
)

const mebibyte = 1 << 20

// process is a running engine whose memory is watched.
type process struct {
	// stop asks it to end; exited is closed once it has, and err is then set.
	stop   context.CancelFunc
	exited chan struct{}
	err    error
	// The peaks, in bytes. The heap is all anonymous memory, so that Go and Java
	// are measured alike; resident memory also counts mapped files.
	heap, resident atomic.Int64
}

func start(ctx context.Context, command []string, lastArg string, env []string) (*process, error) {
	ctx, stop := context.WithCancel(ctx)
	cmd := exec.CommandContext(ctx, command[0], append(slices.Clone(command[1:]), lastArg)...)
	var messages bytes.Buffer
	cmd.Env, cmd.Stderr = append(os.Environ(), env...), &messages
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.WaitDelay = 30 * time.Second
	if err := cmd.Start(); err != nil {
		stop()
		return nil, err
	}
	p := &process{stop: stop, exited: make(chan struct{})}
	go func() {
		if err := cmd.Wait(); err != nil {
			p.err = fmt.Errorf("%s: %w\n%.2000s", strings.Join(cmd.Args, " "), err, &messages)
		}
		close(p.exited)
	}()
	go p.watch(cmd.Process.Pid)
	return p, nil
}

func (p *process) watch(pid int) {
	for {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
		for name, peak := range map[string]*atomic.Int64{"RssAnon:": &p.heap, "VmHWM:": &p.resident} {
			var kibibytes int64
			_, rest, _ := strings.Cut(string(status), name)
			if _, err := fmt.Sscan(rest, &kibibytes); err == nil {
				peak.Store(max(peak.Load(), kibibytes<<10))
			}
		}
		select {
		case <-p.exited:
			return
		case <-time.After(50 * time.Millisecond):
		}
	}
}

func (p *process) end() {
	p.stop()
	<-p.exited
}

func folderSize(dir string) (size int64, err error) {
	err = filepath.WalkDir(dir, func(_ string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		info, err := entry.Info()
		if err == nil {
			size += info.Size()
		}
		return err
	})
	return size, err
}
