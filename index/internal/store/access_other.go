//go:build !unix

package store

import "os"

// inheritAccess has nothing to do where files take their access from the folder.
func inheritAccess(string, *os.File) error { return nil }
