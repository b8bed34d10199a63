//go:build !linux

package mapping

import bolt "go.etcd.io/bbolt"

// roomToGrow is modest here, since Windows makes the file that large.
func roomToGrow() int { return 256 << 20 }

// Release does nothing on this system.
func Release(*bolt.Tx) {}
