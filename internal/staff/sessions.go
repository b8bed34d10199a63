package staff

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"maps"
	"sync"
	"time"

	"github.com/kazalka/kazalka/index"
)

// SessionLength covers a working day.
const SessionLength = 12 * time.Hour

// Sessions are the browsers that have signed in. A session lasts only while the
// key that began it is good.
type Sessions struct {
	Roster    Roster
	SharedKey string

	// held are the sessions of a read-only copy, which cannot store them.
	mu   sync.Mutex
	held map[string]session
}

type session struct {
	Expires time.Time `json:"expires"`
	// KeyDigest is that of a personal key. The shared key may be a weak one, so
	// its Proof is salted with the token, which is not stored.
	KeyDigest string `json:"keyDigest,omitempty"`
	Proof     string `json:"proof,omitempty"`
}

func (s session) over() bool { return !time.Now().Before(s.Expires) }

// Start begins a session with a key that has been found good.
func (ss *Sessions) Start(ctx context.Context, key string) (token string, err error) {
	token = rand.Text()
	s := session{Expires: time.Now().Add(SessionLength), KeyDigest: digest(key)}
	if key == ss.SharedKey {
		s.KeyDigest, s.Proof = "", digest(token+key)
	}
	encoded, err := json.Marshal(s)
	if err != nil {
		return "", err
	}
	err = ss.Roster.Index.Update(ctx, func(tx *index.Tx) error {
		t := tx.Table(table)
		return errors.Join(dropExpired(t), t.Set(sessionPrefix+digest(token), encoded))
	})
	if !errors.Is(err, index.ErrReadOnly) {
		return token, err
	}
	ss.hold(token, s)
	return token, nil
}

func (ss *Sessions) hold(token string, s session) {
	ss.mu.Lock()
	defer ss.mu.Unlock()
	if ss.held == nil {
		ss.held = map[string]session{}
	}
	maps.DeleteFunc(ss.held, func(_ string, s session) bool { return s.over() })
	ss.held[digest(token)] = s
}

func dropExpired(t index.Table) (err error) {
	var expired []string
	for key, encoded := range t.Scan(sessionPrefix, "") {
		if s := (session{}); json.Unmarshal(encoded, &s) != nil || s.over() {
			expired = append(expired, key)
		}
	}
	for _, key := range expired {
		err = errors.Join(err, t.Set(key, nil))
	}
	return err
}

// Holder returns who has signed in with the token, or [ErrUnknown].
func (ss *Sessions) Holder(token string) (Person, error) {
	ss.mu.Lock()
	s, held := ss.held[digest(token)]
	ss.mu.Unlock()
	return ss.Roster.find(func(t index.Table) (account, error) {
		if !held && json.Unmarshal(t.Get(sessionPrefix+digest(token)), &s) != nil || s.over() {
			return account{}, ErrUnknown
		}
		if ss.SharedKey != "" && s.Proof == digest(token+ss.SharedKey) {
			return account{Person: Person{Name: SharedKey, Role: Admin}}, nil
		}
		return holder(t, s.KeyDigest)
	})
}

// End ends a session for good.
func (ss *Sessions) End(ctx context.Context, token string) error {
	if _, err := ss.Holder(token); errors.Is(err, ErrUnknown) {
		return nil // or anyone could make the store write
	}
	err := ss.Roster.Index.Update(ctx, func(tx *index.Tx) error { return tx.Table(table).Set(sessionPrefix+digest(token), nil) })
	if !errors.Is(err, index.ErrReadOnly) {
		return err
	}
	// A session without a key also hides one that was stored before the copy was made.
	ss.hold(token, session{Expires: time.Now().Add(SessionLength)})
	return nil
}
