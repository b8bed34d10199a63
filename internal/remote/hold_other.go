//go:build !unix

package remote

import (
	"errors"
	"os"
)

// Without a lock to prove a server alive, none is announced or found.

func hold(*os.File) error { return errors.ErrUnsupported }

func isHeld(*os.File) bool { return false }
