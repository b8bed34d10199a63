package archive

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"

	bzip2writer "github.com/dsnet/compress/bzip2"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// Compression is how one stream is compressed. It is empty for a plain one.
type Compression string

// The compressions that are read and written.
const (
	Gzip  Compression = "gzip"
	Bzip2 Compression = "bzip2"
	Zstd  Compression = "zstd"
)

// maxZstdWindow is what zstd itself reads without being told to take more memory.
const maxZstdWindow = 128 << 20

func compressionOf(head []byte) Compression {
	switch {
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		return Gzip
	case len(head) > 3 && string(head[:3]) == "BZh" && '1' <= head[3] && head[3] <= '9':
		return Bzip2
	case bytes.HasPrefix(head, []byte("\x28\xb5\x2f\xfd")),
		len(head) > 3 && head[0]&0xF0 == 0x50 && string(head[1:4]) == "\x2a\x4d\x18": // pzstd opens with a skippable frame
		return Zstd
	}
	return ""
}

// Decompress returns the content of r, which may be compressed or plain.
func Decompress(r io.Reader) (io.Reader, Compression, error) {
	head, r := Peek(r)
	c := compressionOf(head)
	if c == "" {
		return r, c, nil
	}
	packed := countingReader{r, new(int64)}
	stream, err := c.reader(bufio.NewReaderSize(packed, 32<<10))
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, c, fmt.Errorf("%w: it ends inside the %s header", ErrTruncated, c)
	} else if err != nil {
		return nil, c, err
	}
	return boundedReader{countingReader{stream, new(int64)}, packed.count, string(c) + " stream"}, c, nil
}

func (c Compression) reader(r io.Reader) (io.Reader, error) {
	switch c {
	case Gzip:
		return gzip.NewReader(r)
	case Bzip2:
		return bzip2.NewReader(r), nil
	}
	// A decoder without goroutines needs no closing.
	return zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
}

// compress calls write with a writer that compresses into w.
func (c Compression) compress(w io.Writer, write func(io.Writer) error) (err error) {
	var stream io.WriteCloser
	switch c {
	case Gzip:
		stream = gzip.NewWriter(w)
	case Bzip2:
		stream, err = bzip2writer.NewWriter(w, nil)
	case Zstd:
		stream, err = zstd.NewWriter(w, zstd.WithEncoderConcurrency(1))
	default:
		return write(w)
	}
	if err == nil {
		err = write(stream)
	}
	if err != nil {
		return err
	}
	return stream.Close()
}
