package archive

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// zipMethods are the compressions beyond deflate that 7-Zip and WinZip offer.
var zipMethods = map[uint16]Compression{12: Bzip2, 93: Zstd}

type zipArchive struct{ *zip.Reader }

// openZip goes by the sizes in the directory, to which package zip holds each member.
func openZip(source Seekable) (container, error) {
	r, err := zip.NewReader(source, source.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, fmt.Errorf("%w, or damaged: the zip archive's directory cannot be read", ErrTruncated)
	}
	if len(r.File) > MaxMembers {
		return nil, errMembers
	}
	room, members := uint64(Allowance(source.Size())), 0
	for _, f := range r.File {
		const encrypted = 1
		switch {
		case f.Name == "[Content_Types].xml" || f.Name == "META-INF/manifest.xml":
			return nil, errors.New("the file is an office document, not an archive of records")
		case f.Flags&encrypted != 0:
			return nil, errors.New("the zip archive has a password: unpack the records first")
		case f.Method != zip.Store && f.Method != zip.Deflate && zipMethods[f.Method] == "":
			return nil, fmt.Errorf("%s is packed by zip method %d, which is not supported: unpack the records first", zipName(f), f.Method)
		case f.UncompressedSize64 > room:
			return nil, errExpansion("archive")
		case zipEntry(f, nil).isMember():
			members++
		}
		room -= f.UncompressedSize64
	}
	if members == 0 {
		return nil, errNoMembers
	}
	for method, c := range zipMethods {
		r.RegisterDecompressor(method, func(packed io.Reader) io.ReadCloser {
			content, err := c.reader(packed)
			if err != nil {
				content = failingReader{err}
			}
			return io.NopCloser(content)
		})
	}
	return zipArchive{r}, nil
}

// zipName reads a name that is not UTF-8 in the code page that zip prescribes.
func zipName(f *zip.File) string {
	if utf8.ValidString(f.Name) {
		return f.Name
	}
	name, _ := charmap.CodePage437.NewDecoder().String(f.Name) // it has every byte
	return name
}

func zipEntry(f *zip.File, content io.Reader) entry {
	return entry{content, zipName(f), f.Mode().IsRegular() && !strings.HasSuffix(f.Name, `\`)}
}

func visitZipFile(f *zip.File, visit func(entry) error) error {
	content, err := f.Open()
	if err != nil {
		return fmt.Errorf("%s: %w", zipName(f), err)
	}
	defer content.Close()
	return visit(zipEntry(f, content))
}

func (z zipArchive) walk(visit func(entry) error) error {
	for _, f := range z.File {
		if err := visitZipFile(f, visit); err != nil {
			return err
		}
	}
	return nil
}

func (z zipArchive) repack(w io.Writer, write func(io.Writer, entry) error) error {
	out := zip.NewWriter(w)
	if err := out.SetComment(z.Comment); err != nil {
		return err
	}
	for _, f := range z.File {
		member, err := out.CreateHeader(&zip.FileHeader{
			Name: f.Name, NonUTF8: f.NonUTF8, Comment: f.Comment, Modified: f.Modified, Method: min(f.Method, zip.Deflate),
			CreatorVersion: f.CreatorVersion, ExternalAttrs: f.ExternalAttrs,
		})
		if err == nil {
			err = visitZipFile(f, func(e entry) error { return write(member, e) })
		}
		if err != nil {
			return err
		}
	}
	return out.Close()
}
