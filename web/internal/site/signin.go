package site

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/internal/staff"
)

const sessionCookie = "kazalka_session"

// SignIn gives the browser a session in return for a key. It refuses with
// [ErrWrongKey], [ErrTooManyAttempts] or [ErrCrossSite].
func (s *Site) SignIn(c *gin.Context, key string) error {
	keepPrivate(c)
	if s.crossOrigin.Check(c.Request) != nil {
		return ErrCrossSite
	}
	person, err := s.tryKey(c, key)
	if err != nil {
		return err
	}
	token, err := s.sessions.Start(c.Request.Context(), key)
	if err != nil {
		return err
	}
	s.setCookie(c, token, int(staff.SessionLength.Seconds()))
	c.Set(visitorKey, visitor{Person: person})
	return nil
}

// SignOut ends the browser's session, unless another site asked for that.
func (s *Site) SignOut(c *gin.Context) {
	keepPrivate(c)
	if s.crossOrigin.Check(c.Request) != nil {
		return
	}
	if token, err := c.Cookie(sessionCookie); err == nil {
		if err := s.sessions.End(c.Request.Context(), token); err != nil {
			_ = c.Error(err) // the browser still forgets it
		}
	}
	s.setCookie(c, "", -1)
	c.Set(visitorKey, visitor{refusal: errNoKey})
}

func (s *Site) setCookie(c *gin.Context, token string, maxAge int) {
	http.SetCookie(c.Writer, &http.Cookie{
		Name: sessionCookie, Value: token, Path: "/", MaxAge: maxAge,
		HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: strings.HasPrefix(s.BaseURL(c), "https:"),
	})
}

// SendToSignIn answers with the sign-in page, which then leads on to next.
func SendToSignIn(c *gin.Context, next string) {
	c.Redirect(http.StatusSeeOther, "/signin?next="+url.QueryEscape(next))
	c.Abort()
}

// SignInFirst is middleware for cataloguers' pages. After signing in, a visitor
// comes back to the page, or to home if they were sending a form.
func (s *Site) SignInFirst(home string) gin.HandlerFunc {
	return func(c *gin.Context) {
		switch {
		case s.IsCataloguer(c):
		case c.Request.Method == http.MethodGet:
			SendToSignIn(c, c.Request.URL.RequestURI())
		default:
			SendToSignIn(c, home)
		}
	}
}
