package site

import (
	"crypto/sha256"
	"crypto/subtle"
	"errors"
	"strings"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/staff"
)

// The reasons that a client is not taken for a cataloguer.
var (
	ErrWrongKey        = errors.New("the key is wrong")
	ErrTooManyAttempts = errors.New("too many wrong keys came from this address; try again in a minute")
	ErrCrossSite       = errors.New("the request came from another site")

	errNoKey = errors.New("this needs a cataloguer's key, sent as Authorization: Bearer KEY")
)

// visitorKey keeps a request's visitor, so that one wrong key counts once.
const visitorKey = "site.visitor"

// visitor is who sent a request, or else why they count as the public.
type visitor struct {
	staff.Person
	byProxy bool
	refusal error
}

func (s *Site) visitor(c *gin.Context) visitor {
	if known, ok := c.Value(visitorKey).(visitor); ok {
		return known
	}
	v := s.identify(c)
	c.Set(visitorKey, v)
	c.Writer.Header().Add("Vary", s.proxy.vary)
	if v.refusal == nil {
		keepPrivate(c)
		// Whatever the request goes on to write is in this name.
		c.Request = c.Request.WithContext(index.WithAuthor(c.Request.Context(), v.Name, ""))
	}
	return v
}

// identify goes by a key, then by the proxy's word, then by a session.
func (s *Site) identify(c *gin.Context) visitor {
	if scheme, key, _ := strings.Cut(c.GetHeader("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		if key = strings.TrimSpace(key); matches(s.operatorKey, key) {
			return visitor{Person: staff.Person{Name: staff.Operator, Role: Admin}}
		}
		person, err := s.tryKey(c, key)
		return visitor{Person: person, refusal: err}
	}
	if name := s.ProxyUser(c); name != "" {
		if person, err := s.Roster().Named(name); !errors.Is(err, staff.ErrUnknown) {
			return visitor{Person: person, byProxy: true, refusal: err}
		}
	}
	if token, err := c.Cookie(sessionCookie); err == nil {
		if person, err := s.sessions.Holder(token); !errors.Is(err, staff.ErrUnknown) {
			return visitor{Person: person, refusal: err}
		}
	}
	return visitor{refusal: errNoKey}
}

func (s *Site) tryKey(c *gin.Context, key string) (person staff.Person, err error) {
	if matches(s.sessions.SharedKey, key) {
		person = staff.Person{Name: staff.SharedKey, Role: Admin}
	} else if person, err = s.Roster().Holder(key); err != nil && !errors.Is(err, staff.ErrUnknown) {
		return staff.Person{}, err
	}
	if err = s.attempts.judge(c.ClientIP(), err == nil, time.Now()); err == nil {
		return person, nil
	}
	if errors.Is(err, ErrWrongKey) {
		s.Logger.Warn("wrong key", "client", c.ClientIP())
	}
	return staff.Person{}, err
}

// matches compares digests, so as not to reveal even a length. An empty key
// matches nothing.
func matches(key, offered string) bool {
	a, b := sha256.Sum256([]byte(key)), sha256.Sum256([]byte(offered))
	return subtle.ConstantTimeCompare(a[:], b[:]) == 1 && key != ""
}

// keepPrivate keeps a reply out of caches and away from other origins.
func keepPrivate(c *gin.Context) {
	c.Header("Cache-Control", "private, no-store")
	c.Writer.Header().Del(allowOrigin)
}

// Who is the name of the cataloguer that a request has been found to come from,
// or empty. It does not look: a role must have been asked for first.
func Who(c *gin.Context) string {
	v, _ := c.Value(visitorKey).(visitor)
	return v.Name
}

// Person is [Who], but empty for a key that is no one person's.
func Person(c *gin.Context) string {
	if name := Who(c); name != staff.SharedKey && name != staff.Operator {
		return name
	}
	return ""
}

// ByProxy reports whether [Who] is the proxy's word, which no sign-out ends.
func ByProxy(c *gin.Context) bool {
	v, _ := c.Value(visitorKey).(visitor)
	return v.byProxy
}
