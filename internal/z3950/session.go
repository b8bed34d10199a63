package z3950

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"runtime/debug"
	"time"

	"github.com/kazalka/kazalka/internal/z3950/ber"
)

const (
	maxRequestBytes = 64 << 10
	// maxDepth has room for a query with as many operators as are allowed.
	maxDepth = 64
	// promptness is the time for Init, for the rest of a message that has begun,
	// for finding an answer, and for taking it.
	promptness = 10 * time.Second
)

// The messages. Each response has the number after its request's.
const (
	initRequest    ber.Tag = 20
	searchRequest  ber.Tag = 22
	presentRequest ber.Tag = 24
	deleteRequest  ber.Tag = 26
	scanRequest    ber.Tag = 35
	sortRequest    ber.Tag = 43
	closeMessage   ber.Tag = 48
)

// The tags that mean the same in every message.
const (
	referenceID     ber.Tag = 2
	resultSetID     ber.Tag = 31
	preferredSyntax ber.Tag = 104
)

// A service answers one kind of request with the fields of its response.
type service struct {
	answer   func(*session, context.Context, ber.Value) []ber.Value
	required []ber.Tag
}

var services = map[ber.Tag]service{
	searchRequest:  {(*session).search, []ber.Tag{17, 18, 21}},
	presentRequest: {(*session).present, []ber.Tag{resultSetID, 30, 29}},
	deleteRequest:  {(*session).delete, []ber.Tag{32}},
	scanRequest:    {(*session).scan, []ber.Tag{3, attributesPlusTerm, 6}},
	sortRequest:    {(*session).sort, []ber.Tag{3, 4, 5}},
}

// A session is one client's connection, and what it has agreed and found.
type session struct {
	*Server
	conn   net.Conn
	stream *bufio.Reader
	// version is 0 before Init.
	version                 int
	messageSize, recordSize int
	sets                    resultSets
}

func newSession(s *Server, conn net.Conn) *session {
	return &session{Server: s, conn: conn, stream: bufio.NewReader(conn)}
}

// run answers requests, and returns the message that ends the session, if any.
func (s *session) run(ctx context.Context) (last ber.Value) {
	defer func() {
		if fault := recover(); fault != nil {
			s.Logger.Error("a Z39.50 request failed", "panic", fault, "stack", string(debug.Stack()))
			last = closing(systemProblem, "the server failed; its log says why")
		}
	}()
	defer context.AfterFunc(ctx, func() { _ = s.conn.SetDeadline(time.Now()) })()
	for {
		request, err := s.receive(ctx)
		if err != nil {
			return s.farewell(ctx, err)
		}
		response, isLast := s.answer(ctx, request)
		if isLast {
			return response
		}
		_ = s.conn.SetWriteDeadline(time.Now().Add(promptness))
		if _, err := s.conn.Write(response.Append(nil)); err != nil {
			return ber.Value{}
		}
	}
}

var errNotZ3950 = errors.New("this port speaks Z39.50, and the message is not one of its own")

func (s *session) receive(ctx context.Context) (ber.Value, error) {
	patience := s.IdleLimit
	if s.version == 0 {
		patience = min(patience, promptness)
	}
	// The context is checked after each new deadline, which may have replaced the one that its end set.
	if _ = s.conn.SetReadDeadline(time.Now().Add(patience)); ctx.Err() != nil {
		return ber.Value{}, ctx.Err()
	}
	first, err := s.stream.Peek(1)
	if err != nil {
		return ber.Value{}, err
	}
	const classAndForm, contextConstructed = 0xe0, 0xa0
	if first[0]&classAndForm != contextConstructed {
		return ber.Value{}, errNotZ3950
	}
	if _ = s.conn.SetReadDeadline(time.Now().Add(min(patience, promptness))); ctx.Err() != nil {
		return ber.Value{}, ctx.Err()
	}
	return ber.Read(s.stream, ber.Limits{Bytes: maxRequestBytes, Depth: maxDepth})
}

// farewell tells a client that is still there why no request could be read.
func (s *session) farewell(ctx context.Context, err error) ber.Value {
	switch {
	case ctx.Err() != nil:
		return closing(shutdown, "the server is stopping")
	case errors.Is(err, os.ErrDeadlineExceeded):
		return closing(lackOfActivity, "no whole request came in time")
	case errors.Is(err, ber.ErrTooLarge), errors.Is(err, ber.ErrTooDeep):
		return closing(resources, err.Error())
	case errors.Is(err, ber.ErrMalformed), errors.Is(err, errNotZ3950):
		return closing(protocolError, err.Error())
	}
	return ber.Value{}
}

func (s *session) answer(ctx context.Context, request ber.Value) (response ber.Value, isLast bool) {
	reply := func(tag ber.Tag, fields []ber.Value) ber.Value {
		return ber.New(tag, append([]ber.Value{request.Get(referenceID)}, fields...)...)
	}
	service, offered := services[request.Tag]
	switch {
	case request.Tag == closeMessage:
		return reply(closeMessage, closing(finished, "goodbye").Children), true
	case request.Tag == initRequest:
		response = reply(initRequest+1, s.init(request))
		return response, s.version == 0
	case s.version == 0:
		return closing(protocolError, "the first request must be Init"), true
	case !offered:
		return closing(protocolError, fmt.Sprintf("the service [%d] was not offered", request.Tag)), true
	}
	for _, tag := range service.required {
		if !request.Get(tag).Exists() {
			return closing(protocolError, fmt.Sprintf("the request [%d] lacks its field [%d]", request.Tag, tag)), true
		}
	}
	ctx, cancel := context.WithTimeout(ctx, promptness)
	defer cancel()
	return reply(request.Tag+1, service.answer(s, ctx, request)), false
}

type closeReason int

const (
	finished       closeReason = 0
	shutdown       closeReason = 1
	systemProblem  closeReason = 2
	resources      closeReason = 4
	protocolError  closeReason = 6
	lackOfActivity closeReason = 7
)

// closing makes a Close: [211] reason, [3] message.
func closing(reason closeReason, message string) ber.Value {
	return ber.New(closeMessage, ber.Int(211, int(reason)), ber.String(3, message))
}
