package staff

import (
	"fmt"
	"slices"
)

// Role is what a person may do. Each role includes those before it.
type Role string

const (
	// Viewer reads cataloguers' notes, history and the duplicates queue.
	Viewer Role = "viewer"
	// Editor also changes records and decides on duplicates.
	Editor Role = "editor"
	// Admin also manages people, and the data directory as a whole.
	Admin Role = "admin"
)

var roles = []Role{Viewer, Editor, Admin}

// Includes reports whether r may do all that other may. An unknown role may do nothing.
func (r Role) Includes(other Role) bool {
	needed := slices.Index(roles, other)
	return needed >= 0 && slices.Index(roles, r) >= needed
}

func (r Role) check() error {
	if !slices.Contains(roles, r) {
		return fmt.Errorf("the role %.40q is not viewer, editor or admin", r)
	}
	return nil
}
