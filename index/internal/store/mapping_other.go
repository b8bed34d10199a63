//go:build !linux

package store

import bolt "go.etcd.io/bbolt"

// reservedMapping is modest here, since Windows makes the file that large.
const reservedMapping = 256 << 20

func releasePages(*bolt.Tx) {}
