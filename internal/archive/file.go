package archive

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"path"
	"slices"
	"strings"
)

// Seekable is a file that can be read anywhere. An archive that comes as any
// other reader is first copied to a temporary file.
type Seekable interface {
	io.ReaderAt
	Size() int64
}

// Member is the content of a plain file, or of one file in an archive.
type Member struct {
	io.Reader
	// Name is empty unless the member is in an archive.
	Name        string
	compression Compression
}

// A container is a zip or tar archive that has been found within the limits.
type container interface {
	// walk calls visit with each entry, folders and litter too.
	walk(visit func(entry) error) error
	// repack writes an archive of the same kind, with what write makes of each entry.
	repack(w io.Writer, write func(io.Writer, entry) error) error
}

type entry struct {
	io.Reader
	name    string
	regular bool
}

func (e entry) isMember() bool { return e.regular && !isLitter(e.name) }

// isLitter knows what macOS and Windows leave in the folders that people pack.
func isLitter(name string) bool {
	name = strings.ToLower(strings.ReplaceAll(name, `\`, "/"))
	for part := range strings.SplitSeq(name, "/") {
		if part == "__macosx" || part == "$recycle.bin" || strings.HasPrefix(part, ".") && part != "." && part != ".." {
			return true
		}
	}
	base := path.Base(name)
	return slices.Contains([]string{"thumbs.db", "ehthumbs.db", "desktop.ini", "icon\r"}, base) || strings.HasPrefix(base, "~$")
}

var (
	errNoMembers = errors.New("the archive holds no files")
	errStopped   = errors.New("stopped")
)

// Members yields the content of each file in an archive, or that of any other
// file as the only member. A member is valid until the next is asked for. An
// error without a member's name ends the archive.
func Members(r io.Reader) iter.Seq2[Member, error] {
	return func(yield func(Member, error) bool) {
		f, err := open(r)
		if err != nil {
			yield(Member{}, err)
			return
		}
		defer f.close()
		if f.archive == nil {
			yield(f.plain, nil)
			return
		}
		err = f.archive.walk(func(e entry) error {
			if e.isMember() && !yield(f.member(e)) {
				return errStopped
			}
			return nil
		})
		if err != nil && !errors.Is(err, errStopped) {
			yield(Member{}, err)
		}
	}
}

// Rewrite writes to w a file that is packed as r is, with what rewrite makes of
// each member. Folders and litter are copied.
func Rewrite(w io.Writer, r io.Reader, rewrite func(io.Writer, Member) error) error {
	f, err := open(r)
	if err != nil {
		return err
	}
	defer f.close()
	write := func(w io.Writer, m Member) error {
		return m.compression.compress(w, func(w io.Writer) error { return rewrite(w, m) })
	}
	if f.archive == nil {
		return write(w, f.plain)
	}
	return f.archive.repack(w, func(w io.Writer, e entry) error {
		if !e.isMember() {
			_, err := io.Copy(w, e)
			return err
		}
		m, err := f.member(e)
		if err == nil {
			err = write(w, m)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", e.name, err)
		}
		return nil
	})
}

// file is an archive, or else a plain member.
type file struct {
	plain   Member
	archive container
	// Members that are compressed themselves share the archive's allowance.
	size, expanded int64
	temporary      *os.File
}

func open(r io.Reader) (*file, error) {
	// What was read to tell the kind of file is read again with the rest.
	const maxProbe = 4 << 20 // more than any compression's first block
	var seen bytes.Buffer
	content, compression, err := Decompress(io.TeeReader(io.LimitReader(r, maxProbe), &seen))
	if err != nil {
		return nil, err
	}
	head, _ := Peek(content)
	f, whole := new(file), io.MultiReader(&seen, r)
	zipped := compression == "" && isZip(head)
	if !zipped && !isTar(head) {
		f.plain.Reader, f.plain.compression, err = Decompress(whole)
		return f, err
	}
	source, ok := r.(Seekable)
	if !ok {
		source, err = f.keep(whole)
	}
	if err == nil && zipped {
		f.archive, err = openZip(source)
	} else if err == nil {
		f.archive, err = openTar(source)
	}
	if err != nil {
		f.close()
		return nil, err
	}
	f.size = source.Size()
	return f, nil
}

// keep copies a stream to a temporary file.
func (f *file) keep(r io.Reader) (source Seekable, err error) {
	if f.temporary, err = temporaryFile(); err != nil {
		return nil, err
	}
	size, err := io.Copy(f.temporary, r)
	return io.NewSectionReader(f.temporary, 0, size), err
}

func (f *file) close() {
	if f.temporary != nil {
		discard(f.temporary)
	}
}

func (f *file) member(e entry) (Member, error) {
	content, compression, err := Decompress(e.Reader)
	bounded := boundedReader{countingReader{content, &f.expanded}, &f.size, "archive"}
	return Member{Reader: bounded, Name: cmp.Or(e.name, "(unnamed)"), compression: compression}, err
}

// temporaryFile makes a file that, where the system allows, has no name, so
// that not even a crash leaves it behind.
func temporaryFile() (*os.File, error) {
	file, err := os.CreateTemp("", "searchd-archive-")
	if err == nil {
		_ = os.Remove(file.Name())
	}
	return file, err
}

func discard(temporary *os.File) {
	temporary.Close()
	_ = os.Remove(temporary.Name())
}
