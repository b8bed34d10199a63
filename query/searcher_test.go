package query

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
)

func TestARequestWaitsItsTurnUntilItsClientLeaves(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := &Searcher{running: make(chan struct{}, 1)}
		if err := s.awaitTurn(t.Context()); err != nil {
			t.Fatal(err)
		}
		leaving, leave := context.WithCancel(t.Context())
		outcomes := make(chan error, 2)
		for _, ctx := range []context.Context{leaving, t.Context()} {
			go func() { outcomes <- s.awaitTurn(ctx) }()
		}
		if synctest.Wait(); len(outcomes) > 0 {
			t.Fatal("a request did not wait")
		}
		leave()
		if err := <-outcomes; !errors.Is(err, context.Canceled) {
			t.Errorf("the request whose client left got %v", err)
		}
		<-s.running
		if err := <-outcomes; err != nil {
			t.Errorf("the next in turn got %v", err)
		}
	})
}
