package site

import (
	"context"
	"sync"
)

// WhileServing adds work that goes on beside the requests until its context ends.
func (s *Site) WhileServing(chore func(context.Context)) { s.chores = append(s.chores, chore) }

// StartChores starts that work. Stop ends it, and returns once it has left the index alone.
func (s *Site) StartChores(ctx context.Context) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	var running sync.WaitGroup
	for _, chore := range s.chores {
		running.Go(func() { chore(ctx) })
	}
	return func() {
		cancel()
		running.Wait()
	}
}
