package ingest

import (
	"iter"

	"github.com/kazalka/kazalka/internal/archive"
)

// Members yields each file of a zip or tar archive, named "archive/member", and
// any other file as it is.
func (f File) Members() iter.Seq2[File, error] {
	return func(yield func(File, error) bool) {
		for m, err := range archive.Members(f.Reader) {
			member := f
			if member.Reader = m.Reader; m.Name != "" {
				member.Name, member.archive = f.Name+"/"+m.Name, f.Name
			}
			if !yield(member, err) {
				return
			}
		}
	}
}

// unpacked puts its members in the place of each archive.
func unpacked(files iter.Seq2[File, error]) iter.Seq2[File, error] {
	return func(yield func(File, error) bool) {
		for file, err := range files {
			if err != nil {
				if !yield(file, err) {
					return
				}
				continue
			}
			for member, err := range file.Members() {
				if !yield(member, err) {
					return
				}
			}
		}
	}
}
