// Package archive answers: which files are packed in this one, and how are
// changed ones packed the same way?
//
// It tells gzip, bzip2, zstd, zip and tar by their bytes. Nothing is unpacked
// to disk, so a member's name is only ever a label. An archive is measured
// before its first member is read, and one past [MaxMembers] or the limit of
// expansion is refused whole.
package archive
