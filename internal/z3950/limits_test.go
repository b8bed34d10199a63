package z3950_test

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/z3950"
	"github.com/kazalka/kazalka/internal/z3950/ber"
)

// A client sends what no real one can be made to.
type client struct {
	t      testing.TB
	conn   *net.TCPConn
	stream *bufio.Reader
}

func dial(t testing.TB, address string) client {
	t.Helper()
	conn, err := net.Dial("tcp", address)
	must(t, err)
	t.Cleanup(func() { conn.Close() })
	must(t, conn.SetDeadline(time.Now().Add(time.Minute)))
	return client{t, conn.(*net.TCPConn), bufio.NewReader(conn)}
}

func (c client) receive() (ber.Value, error) {
	return ber.Read(c.stream, ber.Limits{Bytes: 8 << 20, Depth: 100})
}

func (c client) ask(request []byte) ber.Value {
	c.t.Helper()
	_, err := c.conn.Write(request)
	must(c.t, err)
	response, err := c.receive()
	must(c.t, err)
	return response
}

func (c client) wantClose(request []byte, reason int, message string) {
	c.t.Helper()
	if got := c.ask(request); got.Tag != 48 || got.Get(211).Int() != reason || !strings.Contains(got.Get(3).Text(), message) {
		c.t.Errorf("got [%d] with reason %d and %q, want a Close with %d and %q", got.Tag, got.Get(211).Int(), got.Get(3).Text(), reason, message)
	}
	if _, err := c.receive(); !errors.Is(err, io.EOF) {
		c.t.Errorf("after the Close: %v", err)
	}
	c.conn.Close()
}

func initRequest(messageSize int) []byte {
	return ber.New(20, ber.String(2, "ref"), ber.Bits(3, 0, 1, 2), ber.Bits(4, 0, 1, 7), ber.Int(5, messageSize), ber.Int(6, messageSize)).Append(nil)
}

func personalName(text string) ber.Value {
	return ber.New(102, ber.New(44, ber.New(ber.Sequence, ber.Int(120, 1), ber.Int(121, 1))), ber.String(45, text))
}

func searchRequest(text string) []byte {
	query := ber.New(1, ber.OID(ber.ObjectIdentifier, "1.2.840.10003.3.1"), ber.New(0, personalName(text)))
	return ber.New(22, ber.String(17, "set"), ber.New(18, ber.String(105, "conor")), ber.New(21, query)).Append(nil)
}

func presentRequest(start, count int) []byte {
	return ber.New(24, ber.String(31, "set"), ber.Int(30, start), ber.Int(29, count)).Append(nil)
}

func TestBadMessagesAreToldWhy(t *testing.T) {
	address := serve(t, z3950.Server{}).address
	dial(t, address).wantClose(searchRequest("bor"), 6, "must be Init")
	dial(t, address).wantClose([]byte("GET / HTTP/1.1\r\n\r\n"), 6, "speaks Z39.50")
	for _, c := range []struct {
		request string
		reason  int
		message string
	}{
		{"\xb6\x84\x7f\xff\xff\xff", 4, "the limit is 65536 bytes"},
		{string(searchRequest(strings.Repeat("a", 100_000))), 4, "the limit is 65536 bytes"},
		{strings.Repeat("\xa1\x80", 5000), 4, "the limit is 64 levels"},
		{"\xb6\x02\x82\x80", 6, "not well-formed"},
		{"\xb6\x00", 6, "lacks its field"},
		{"\xbf\x2e\x00", 6, "[46] was not offered"},
	} {
		client := dial(t, address)
		if got := client.ask(initRequest(1000)); !got.Get(12).Bool() || got.Get(2).Text() != "ref" {
			t.Fatalf("Init gave %+v", got)
		}
		client.wantClose([]byte(c.request), c.reason, c.message)
	}
}

func TestConnectionsAreLimited(t *testing.T) {
	target := serve(t, z3950.Server{MaxConnections: 1})
	first := dial(t, target.address)
	first.ask(initRequest(1000))
	dial(t, target.address).wantClose(initRequest(1000), 4, "limit of 1 connections")
	if got := first.ask(searchRequest("bor")); got.Get(23).Int() != 1 {
		t.Errorf("the first client got %+v", got)
	}
	target.stop()
	first.wantClose(nil, 1, "stopping")
}

func TestSilentClientsAreDropped(t *testing.T) {
	address := serve(t, z3950.Server{IdleLimit: 20 * time.Millisecond}).address
	dial(t, address).wantClose(nil, 7, "in time")
	dial(t, address).wantClose(initRequest(1000)[:5], 7, "in time")
}

func TestResponsesKeepToTheAgreedSize(t *testing.T) {
	c := dial(t, serve(t, z3950.Server{}).address)
	c.ask(initRequest(2000))
	c.ask(searchRequest("zupan"))
	got := c.ask(presentRequest(1, 100))
	if n := got.Get(24).Int(); n == 0 || len(got.Append(nil)) > 2000 || got.Get(27).Int() != 2 || got.Get(25).Int() != n+1 {
		t.Errorf("%d records in %d bytes, with status %d", n, len(got.Append(nil)), got.Get(27).Int())
	}
	if got := c.ask(searchRequest("bor")); got.Get(130, ber.Integer).Int() != 21 {
		t.Errorf("a set was replaced unasked: %+v", got)
	}

	c.ask(initRequest(50))
	c.ask(searchRequest("bor"))
	if got := c.ask(presentRequest(1, 1)); got.Get(28, ber.Sequence, 1, 2, ber.Sequence, ber.Integer).Int() != 17 {
		t.Errorf("a record that is too large gave %+v", got)
	}
}

func TestAResultSetOutlastsChanges(t *testing.T) {
	target := serve(t, z3950.Server{})
	c := dial(t, target.address)
	c.ask(initRequest(1 << 20))
	c.ask(searchRequest("bor"))
	must(t, target.index.Update(t.Context(), func(tx *index.Tx) error { return tx.Delete(index.Key{DB: "conor", ID: "bor"}) }))
	if record := c.ask(presentRequest(1, 1)).Get(28, ber.Sequence, 1, 1, ber.External, 1).Text(); len(record) < 24 || record[5] != 'd' {
		t.Errorf("got %q, want the record marked as deleted", record)
	}
}

// Whatever follows Init, the server answers in BER, and no fault is its own.
func FuzzSession(f *testing.F) {
	sortKey := ber.New(ber.Sequence, ber.New(1, ber.String(0, "title")), ber.Int(1, 1))
	f.Add(append(searchRequest("zupan"), presentRequest(99, 5)...))
	f.Add(ber.New(43, ber.New(3, ber.String(ber.GeneralString, "set")), ber.String(4, "set"), ber.New(5, sortKey)).Append(searchRequest("bor")))
	f.Add(ber.New(35, ber.New(3), personalName("b"), ber.Int(6, 3), ber.Int(7, 2)).Append(nil))
	f.Add(ber.New(26, ber.Int(32, 0), ber.New(ber.Sequence, ber.String(31, "set"))).Append(initRequest(0)))
	address := serve(f, z3950.Server{}).address
	f.Fuzz(func(t *testing.T, requests []byte) {
		c := dial(t, address)
		c.ask(initRequest(1 << 20))
		_, _ = c.conn.Write(requests)
		_ = c.conn.CloseWrite()
		for {
			response, err := c.receive()
			if errors.Is(err, ber.ErrMalformed) || bytes.Contains(response.Append(nil), []byte("its log says why")) {
				t.Fatalf("got %q, %v", response.Append(nil), err)
			}
			if err != nil {
				return
			}
		}
	})
}
