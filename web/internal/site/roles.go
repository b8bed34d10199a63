package site

import (
	"errors"
	"fmt"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/staff"
)

// The roles that a route can require.
const (
	Viewer = staff.Viewer
	Editor = staff.Editor
	Admin  = staff.Admin
)

// ErrRole is the refusal of a cataloguer whose role falls short.
var ErrRole = errors.New("your role does not allow this")

// May reports whether the request comes from someone who has the role. As the
// reply then depends on who asked, it also keeps caches from mixing them up.
func (s *Site) May(c *gin.Context, role staff.Role) bool { return s.visitor(c).Role.Includes(role) }

// IsCataloguer reports whether the request comes from someone with any role.
func (s *Site) IsCataloguer(c *gin.Context) bool { return s.May(c, Viewer) }

// Permit refuses the public, a lesser role, and changes that another site has
// made a cataloguer's browser ask for.
func (s *Site) Permit(c *gin.Context, role staff.Role) error {
	if s.crossOrigin.Check(c.Request) != nil {
		return ErrCrossSite
	}
	v := s.visitor(c)
	if v.refusal == nil && !v.Role.Includes(role) {
		return fmt.Errorf("%w: it takes the role %s, and %s is %s", ErrRole, role, v.Name, v.Role)
	}
	return v.refusal
}

// PermitChange is [Site.Permit] for an editor, and refuses on a read-only copy.
func (s *Site) PermitChange(c *gin.Context) error {
	if err := s.Permit(c, Editor); err != nil || !s.ReadOnly {
		return err
	}
	return index.ErrReadOnly
}

// Require is [Site.Permit] as middleware.
func (s *Site) Require(role staff.Role) gin.HandlerFunc {
	return func(c *gin.Context) {
		if err := s.Permit(c, role); err != nil {
			Fail(c, err)
		}
	}
}

// RequireCataloguer is middleware that admits any role.
func (s *Site) RequireCataloguer(c *gin.Context) { s.Require(Viewer)(c) }

// RequireWritable is [Site.PermitChange] as middleware.
func (s *Site) RequireWritable(c *gin.Context) {
	if err := s.PermitChange(c); err != nil {
		Fail(c, err)
	}
}

// RefuseWrongKey is middleware for a public route that shows a cataloguer more,
// so that a mistyped key is not silently answered with less.
func (s *Site) RefuseWrongKey(c *gin.Context) {
	if err := s.visitor(c).refusal; err != nil && !errors.Is(err, errNoKey) {
		Fail(c, err)
	}
}
