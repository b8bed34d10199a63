package site

import (
	"errors"
	"fmt"
	"net/http"
	"net/netip"
	"slices"
	"strings"

	"github.com/gin-gonic/gin"
	"golang.org/x/net/http/httpguts"
)

// proxy is the reverse proxy that the operator has named.
type proxy struct {
	networks []netip.Prefix
	// userHeader carries the name of someone whom the proxy has signed in.
	userHeader string
	// vary lists the headers that tell who is asking.
	vary string
}

func newProxy(addresses, userHeader string) (proxy, error) {
	p := proxy{userHeader: userHeader, vary: "Authorization, Cookie"}
	for address := range strings.FieldsFuncSeq(addresses, func(r rune) bool { return r == ',' || r == ' ' }) {
		network, err := netip.ParsePrefix(address)
		if host, notHost := netip.ParseAddr(address); notHost == nil {
			network, err = host.Unmap().Prefix(host.Unmap().BitLen())
		}
		if err != nil || network.Bits() == 0 {
			return p, fmt.Errorf("the trusted proxy %q is not an IP address or a limited network, such as 127.0.0.1 or 10.0.0.0/24", address)
		}
		p.networks = append(p.networks, network)
	}
	switch {
	case userHeader == "":
	case !httpguts.ValidHeaderFieldName(userHeader):
		return p, fmt.Errorf("%q is not the name of a header", userHeader)
	case len(p.networks) == 0:
		return p, errors.New("a user's header is believed only from a trusted proxy, and none is named")
	default:
		p.vary += ", " + userHeader
	}
	return p, nil
}

func peer(r *http.Request) netip.Addr {
	address, _ := netip.ParseAddrPort(r.RemoteAddr)
	return address.Addr().Unmap().WithZone("")
}

func (p proxy) sent(r *http.Request) bool {
	return slices.ContainsFunc(p.networks, func(network netip.Prefix) bool { return network.Contains(peer(r)) })
}

// forwarded reports whether a request's X-Forwarded headers are believed.
func (p proxy) forwarded(r *http.Request) bool { return peer(r).IsLoopback() || p.sent(r) }

// Proxies are the networks whose X-Forwarded headers are believed.
func (s *Site) Proxies() []string {
	list := []string{"127.0.0.0/8", "::1"}
	for _, network := range s.proxy.networks {
		list = append(list, network.String())
	}
	return list
}

// ProxyUser is the name that the trusted proxy gives for a request, or empty.
// Of two names neither counts, as one of them is then the client's own.
func (s *Site) ProxyUser(c *gin.Context) string {
	if names := c.Request.Header.Values(s.proxy.userHeader); len(names) == 1 && s.proxy.sent(c.Request) {
		return names[0]
	}
	return ""
}
