package site

import (
	"crypto/sha256"
	"crypto/subtle"
	"errors"
	"net/http"
	"strings"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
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
	// verdictKey keeps a request's verdict, so that one wrong key counts once.
	verdictKey = "site.verdict"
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

// IsCataloguer reports whether the request bears the key or a session. As the
// reply then depends on who asked, it also keeps caches from mixing them up.
func (s *Site) IsCataloguer(c *gin.Context) bool { return s.verdict(c) == nil }

// RequireCataloguer is middleware that turns away the public, and changes that
// another site has made a cataloguer's browser ask for.
func (s *Site) RequireCataloguer(c *gin.Context) {
	if s.crossOrigin.Check(c.Request) != nil {
		Fail(c, ErrCrossSite)
	} else if err := s.verdict(c); err != nil {
		Fail(c, err)
	}
}

// RefuseWrongKey is middleware for a public route that shows a cataloguer more,
// so that a mistyped key is not silently answered with less.
func (s *Site) RefuseWrongKey(c *gin.Context) {
	if err := s.verdict(c); err != nil && !errors.Is(err, errNoKey) {
		Fail(c, err)
	}
}

// RequireWritable is middleware that refuses changes to a read-only copy.
func (s *Site) RequireWritable(c *gin.Context) {
	if s.ReadOnly {
		Fail(c, index.ErrReadOnly)
	}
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
	c.Set(verdictKey, nil)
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
	c.Set(verdictKey, errNoKey)
}

func (s *Site) verdict(c *gin.Context) error {
	if known, ok := c.Get(verdictKey); ok {
		err, _ := known.(error)
		return err
	}
	err := s.authenticate(c)
	c.Set(verdictKey, err)
	c.Writer.Header().Add("Vary", "Authorization, Cookie")
	if err == nil {
		keepPrivate(c)
	}
	return err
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

// ByCataloguer reports whether the request has been found to be a cataloguer's.
// Unlike [Site.IsCataloguer], it does not look.
func ByCataloguer(c *gin.Context) bool {
	refusal, looked := c.Get(verdictKey)
	return looked && refusal == nil
}
