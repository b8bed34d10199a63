package site

import (
	"crypto/sha256"
	"crypto/subtle"
	"errors"
	"net/http"
	"strings"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/internal/staff"
)

// The reasons that a client is not taken for a cataloguer.
var (
	ErrWrongKey        = errors.New("the key is wrong")
	ErrTooManyAttempts = errors.New("too many wrong keys came from this address; try again in a minute")
	ErrCrossSite       = errors.New("the request came from another site")

	errNoKey = errors.New("this needs the cataloguers' key, sent as Authorization: Bearer KEY")
)

const (
	sessionCookie = "kazalka_session"
	// visitorKey keeps a request's visitor, so that one wrong key counts once.
	visitorKey = "site.visitor"
)

// secret is a digest, so that a comparison does not even reveal a length.
type secret [sha256.Size]byte

// newSecret of an empty text is the zero secret, which matches nothing.
func newSecret(text string) secret {
	if text == "" {
		return secret{}
	}
	return sha256.Sum256([]byte(text))
}

func (s secret) matches(text string) bool {
	offered := sha256.Sum256([]byte(text))
	return subtle.ConstantTimeCompare(s[:], offered[:]) == 1
}

// visitor is who sent a request, or else why they count as the public.
type visitor struct {
	Name    string
	Role    staff.Role
	refusal error
}

// SignIn gives the browser a session in return for the key. It fails with
// [ErrWrongKey], [ErrTooManyAttempts] or [ErrCrossSite].
func (s *Site) SignIn(c *gin.Context, key string) error {
	keepPrivate(c)
	if s.crossOrigin.Check(c.Request) != nil {
		return ErrCrossSite
	}
	if err := s.tryKey(c, key); err != nil {
		return err
	}
	s.setCookie(c, s.sessions.start(time.Now()), int(sessionLength.Seconds()))
	c.Set(visitorKey, visitor{Name: "shared key", Role: Admin})
	return nil
}

// SignOut ends the browser's session, unless another site asked for that.
func (s *Site) SignOut(c *gin.Context) {
	keepPrivate(c)
	if s.crossOrigin.Check(c.Request) != nil {
		return
	}
	if token, err := c.Cookie(sessionCookie); err == nil {
		s.sessions.end(token)
	}
	s.setCookie(c, "", -1)
	c.Set(visitorKey, visitor{refusal: errNoKey})
}

func (s *Site) visitor(c *gin.Context) visitor {
	if known, ok := c.Value(visitorKey).(visitor); ok {
		return known
	}
	v := visitor{refusal: s.authenticate(c)}
	c.Writer.Header().Add("Vary", "Authorization, Cookie")
	if v.refusal == nil {
		v.Name, v.Role = "shared key", Admin
		keepPrivate(c)
	}
	c.Set(visitorKey, v)
	return v
}

func (s *Site) authenticate(c *gin.Context) error {
	if scheme, key, _ := strings.Cut(c.GetHeader("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		return s.tryKey(c, strings.TrimSpace(key))
	}
	if token, err := c.Cookie(sessionCookie); err == nil && s.sessions.has(token, time.Now()) {
		return nil
	}
	return errNoKey
}

func (s *Site) tryKey(c *gin.Context, key string) error {
	err := s.attempts.judge(c.ClientIP(), s.key.matches(key), time.Now())
	if errors.Is(err, ErrWrongKey) {
		s.Logger.Warn("wrong key", "client", c.ClientIP())
	}
	return err
}

func (s *Site) setCookie(c *gin.Context, token string, maxAge int) {
	http.SetCookie(c.Writer, &http.Cookie{
		Name: sessionCookie, Value: token, Path: "/", MaxAge: maxAge,
		HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: strings.HasPrefix(s.BaseURL(c), "https:"),
	})
}

// keepPrivate keeps a reply out of caches and away from other origins.
func keepPrivate(c *gin.Context) {
	c.Header("Cache-Control", "private, no-store")
	c.Writer.Header().Del(allowOrigin)
}
