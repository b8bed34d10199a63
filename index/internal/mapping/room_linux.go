package mapping

import (
	"math"

	bolt "go.etcd.io/bbolt"
	"golang.org/x/sys/unix"
)

// roomToGrow leaves most of a limited address space (ulimit -v) to Go's heap.
func roomToGrow() int {
	const ample, share = min(128<<30, math.MaxInt/8), 16
	var limit unix.Rlimit
	if err := unix.Getrlimit(unix.RLIMIT_AS, &limit); err != nil {
		return ample
	}
	return int(min(ample, limit.Cur/share))
}

// Release takes the file's pages out of the resident set; they stay in the
// system's cache. The transaction keeps the mapping in place.
func Release(tx *bolt.Tx) {
	_, _, _ = unix.Syscall(unix.SYS_MADVISE, tx.DB().Info().Data, uintptr(tx.Size()), unix.MADV_DONTNEED)
}
