package archive

import (
	"archive/tar"
	"errors"
	"fmt"
	"io"
	"strings"
)

type tarArchive struct {
	source      Seekable
	compression Compression
}

// openTar reads the archive through once, since it has no directory.
func openTar(source Seekable) (container, error) {
	t := &tarArchive{source: source}
	room, entries, members := Allowance(source.Size()), 0, 0
	err := t.each(func(h *tar.Header, e entry) error {
		if entries++; entries > MaxMembers {
			return errMembers
		}
		if room -= h.Size; room < 0 {
			return errExpansion("archive")
		}
		if e.isMember() {
			members++
		}
		return nil
	})
	if err == nil && members == 0 {
		err = errNoMembers
	}
	return t, err
}

func (t *tarArchive) each(visit func(*tar.Header, entry) error) error {
	content, compression, err := Decompress(io.NewSectionReader(t.source, 0, t.source.Size()))
	if err != nil {
		return err
	}
	t.compression = compression
	counted := countingReader{content, new(int64)}
	for members := tar.NewReader(counted); ; {
		// Package tar takes a cut between two members for the end. A whole
		// archive has a block of zeros after the last member's padding.
		const block = 512
		_, err := io.Copy(io.Discard, members)
		padded := (*counted.count + block - 1) / block * block
		var h *tar.Header
		if err == nil {
			h, err = members.Next()
		}
		if errors.Is(err, io.EOF) && *counted.count > padded {
			if _, err = io.Copy(io.Discard, content); err == nil { // the checksum comes last
				return nil
			}
		}
		switch {
		case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
			return fmt.Errorf("%w: the tar archive has no end", ErrTruncated)
		case errors.Is(err, ErrLimit):
			return err
		case err != nil && !errors.Is(err, tar.ErrInsecurePath):
			return fmt.Errorf("the tar archive is damaged: %w", err)
		}
		regular := h.Typeflag == tar.TypeReg || h.Typeflag == tar.TypeGNUSparse
		if err := visit(h, entry{members, strings.ToValidUTF8(strings.TrimPrefix(h.Name, "./"), "\ufffd"), regular}); err != nil {
			return err
		}
	}
}

func (t *tarArchive) walk(visit func(entry) error) error {
	return t.each(func(_ *tar.Header, e entry) error { return visit(e) })
}

// repack holds each member in a temporary file, as its size goes before it.
func (t *tarArchive) repack(w io.Writer, write func(io.Writer, entry) error) error {
	held, err := temporaryFile()
	if err != nil {
		return err
	}
	defer discard(held)
	return t.compression.compress(w, func(w io.Writer) error {
		out := tar.NewWriter(w)
		err := t.each(func(h *tar.Header, e entry) error {
			if !e.regular {
				return out.WriteHeader(h)
			}
			member := io.NewOffsetWriter(held, 0)
			if err := write(member, e); err != nil {
				return err
			}
			h.Typeflag = tar.TypeReg
			h.Size, _ = member.Seek(0, io.SeekCurrent)
			if err := out.WriteHeader(h); err != nil {
				return err
			}
			_, err := io.Copy(out, io.NewSectionReader(held, 0, h.Size))
			return err
		})
		if err != nil {
			return err
		}
		return out.Close()
	})
}
