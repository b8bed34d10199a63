package site

import (
	"maps"
	"net/netip"
	"sync"
	"time"

	"golang.org/x/time/rate"
)

// A client may offer attemptBurst wrong keys at once, and then one every
// attemptInterval.
const (
	attemptBurst    = 10
	attemptInterval = time.Minute
	// maxSuspects bounds the table. Further clients share one allowance.
	maxSuspects = 10000
)

// attempts limits the guessing of the key.
type attempts struct {
	mu       sync.Mutex
	suspects map[netip.Prefix]*rate.Limiter
	swept    time.Time
}

// judge passes a right key and counts a wrong one. A client with no attempts
// left is refused either way, or it could go on guessing.
func (a *attempts) judge(address string, right bool, now time.Time) error {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.forgive(now)
	client := networkOf(address)
	if a.suspects[client] == nil && len(a.suspects) >= maxSuspects {
		client = netip.Prefix{}
	}
	allowance := a.suspects[client]
	switch {
	case allowance != nil && allowance.TokensAt(now) < 1:
		return ErrTooManyAttempts
	case right:
		return nil
	case allowance == nil:
		allowance = rate.NewLimiter(rate.Every(attemptInterval), attemptBurst)
		a.suspects[client] = allowance
	}
	allowance.AllowN(now, 1)
	return ErrWrongKey
}

// forgive forgets the clients whose allowance is whole again.
func (a *attempts) forgive(now time.Time) {
	if a.suspects == nil {
		a.suspects = map[netip.Prefix]*rate.Limiter{}
	}
	if now.Sub(a.swept) < attemptInterval {
		return
	}
	a.swept = now
	maps.DeleteFunc(a.suspects, func(_ netip.Prefix, allowance *rate.Limiter) bool {
		return allowance.TokensAt(now) >= attemptBurst
	})
}

// networkOf is an IPv4 address, or the /64 that one IPv6 host can pick from.
func networkOf(address string) netip.Prefix {
	addr, _ := netip.ParseAddr(address)
	addr = addr.Unmap()
	network, _ := addr.Prefix(min(addr.BitLen(), 64))
	return network
}
