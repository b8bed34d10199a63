package z3950

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"sync"
	"time"

	"github.com/kazalka/kazalka/internal/retrieval"
	"github.com/kazalka/kazalka/internal/z3950/ber"
)

// The limits that hold unless a [Server] sets others.
const (
	DefaultMaxConnections = 256
	DefaultIdleLimit      = 10 * time.Minute
)

// Server is a Z39.50 target. Only Service is required.
type Server struct {
	Service retrieval.Service
	// Version is the program's, which clients are told.
	Version        string
	MaxConnections int
	// IdleLimit is how long a client may stay without a request.
	IdleLimit time.Duration
	Logger    *slog.Logger
}

// Serve answers until ctx ends or the listener is closed. It then tells its
// clients so, and returns when they have gone.
func (s Server) Serve(ctx context.Context, listener net.Listener) {
	s.MaxConnections, s.IdleLimit = cmp.Or(s.MaxConnections, DefaultMaxConnections), cmp.Or(s.IdleLimit, DefaultIdleLimit)
	s.Logger = cmp.Or(s.Logger, slog.New(slog.DiscardHandler))
	var connections sync.WaitGroup
	defer connections.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	context.AfterFunc(ctx, func() { listener.Close() })

	// Telling a client that it is refused takes a connection too.
	served, refused := make(slots, s.MaxConnections), make(slots, s.MaxConnections)
	for {
		conn, err := listener.Accept()
		switch {
		case errors.Is(err, net.ErrClosed):
			return
		case err != nil: // such as a passing lack of file descriptors
			s.Logger.Warn("Z39.50 cannot accept a connection", "error", err)
			time.Sleep(time.Second)
		case served.take():
			connections.Go(func() {
				defer served.free()
				hangUp(conn, newSession(&s, conn).run(ctx))
			})
		case refused.take():
			connections.Go(func() {
				defer refused.free()
				hangUp(conn, closing(resources, fmt.Sprintf("the server has its limit of %d connections; try again later", s.MaxConnections)))
			})
		default:
			conn.Close()
		}
	}
}

type slots chan struct{}

func (s slots) take() bool {
	select {
	case s <- struct{}{}:
		return true
	default:
		return false
	}
}

func (s slots) free() { <-s }

// hangUp sends the last message, if there is one. It reads on for a moment,
// since closing on unread data would reset the connection and lose that message.
func hangUp(conn net.Conn, last ber.Value) {
	defer conn.Close()
	if !last.Exists() {
		return
	}
	_ = conn.SetDeadline(time.Now().Add(time.Second))
	_, _ = conn.Write(last.Append(nil))
	if tcp, ok := conn.(*net.TCPConn); ok && tcp.CloseWrite() == nil {
		_, _ = io.Copy(io.Discard, conn)
	}
}
