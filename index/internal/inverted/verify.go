package inverted

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"os"

	segment "github.com/blevesearch/scorch_segment_api/v2"
)

// Verify reads every segment file against its checksum, which bleve writes but
// never checks, and returns the number of documents.
func (ix *Index) Verify() (documents uint64, err error) {
	snapshot := snapshotOf(ix.scorch)
	if snapshot == nil {
		return 0, ErrClosed
	}
	defer snapshot.Close()
	for _, s := range snapshot.Segments() {
		if file, ok := s.Segment().(segment.PersistedSegment); ok {
			if err := verifyFile(file.Path()); err != nil {
				return 0, err
			}
		}
	}
	return snapshot.DocCount()
}

// verifyFile checks a segment file, which ends with the CRC-32 of all before it.
func verifyFile(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	sum := crc32.NewIEEE()
	if _, err := io.CopyN(sum, file, info.Size()-crc32.Size); err != nil {
		return err
	}
	var written uint32
	if err := binary.Read(file, binary.BigEndian, &written); err != nil {
		return err
	}
	if written != sum.Sum32() {
		return fmt.Errorf("%s fails its checksum", path)
	}
	return nil
}
