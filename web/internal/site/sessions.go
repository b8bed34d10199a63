package site

import (
	"crypto/rand"
	"maps"
	"sync"
	"time"
)

// sessionLength covers a working day.
const sessionLength = 12 * time.Hour

// sessions are the browsers that have signed in. They live in memory, so that
// signing out is final and a new key, which takes a restart, ends them all.
type sessions struct {
	mu     sync.Mutex
	expiry map[secret]time.Time
}

func (s *sessions) start(now time.Time) (token string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.expiry == nil {
		s.expiry = map[secret]time.Time{}
	}
	maps.DeleteFunc(s.expiry, func(_ secret, end time.Time) bool { return !now.Before(end) })
	token = rand.Text()
	s.expiry[newSecret(token)] = now.Add(sessionLength)
	return token
}

func (s *sessions) has(token string, now time.Time) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return now.Before(s.expiry[newSecret(token)])
}

func (s *sessions) end(token string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.expiry, newSecret(token))
}
