package store

import (
	"math"

	bolt "go.etcd.io/bbolt"
	"golang.org/x/sys/unix"
)

// reservedMapping is address space only. To map more, bbolt would wait for the
// slowest reader, a backup, and hold up all the others meanwhile.
const reservedMapping = min(128<<30, math.MaxInt/8)

// releasePages takes the file's pages out of the resident set; they stay in the
// system's cache. The transaction keeps the mapping in place.
func releasePages(tx *bolt.Tx) {
	_, _, _ = unix.Syscall(unix.SYS_MADVISE, tx.DB().Info().Data, uintptr(tx.Size()), unix.MADV_DONTNEED)
}
