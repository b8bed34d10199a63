package index

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

// The tables are in a bbolt file beside the bleve index. Its buckets are:
//
//	meta    "manifest" > a manifest in JSON
//	cards   record number (4, big-endian) > its [Card]
//	filed   the alphabetical list (see lists.go)
//	starts  the type-ahead list
//	words   the lexicon
const (
	metaBucket   = "meta"
	cardsBucket  = "cards"
	filedBucket  = "filed"
	startsBucket = "starts"
	wordsBucket  = "words"
	manifestKey  = "manifest"
)

// layoutVersion changes with anything that is derived from a record other than
// by the analyzers: cards, sketches, fields, lists, or how records are
// interpreted. An index of another version is rebuilt.
const layoutVersion = 4

// provenance is what a derived index is valid for.
type provenance struct {
	Layout   int
	Analyzer int
	Store    string
	Filing   string
}

type manifest struct {
	provenance
	// Seq is the last change that everything derived holds.
	Seq uint64
	// Databases are numbered by their places here.
	Databases []string
	Languages languageCounts
}

func openTables(path string, readOnly bool) (*bolt.DB, error) {
	db, err := bolt.Open(path, 0o600, &bolt.Options{
		ReadOnly: readOnly,
		Timeout:  time.Second,
		// Growing the map would wait for every reader, and they for it.
		InitialMmapSize: min(64<<30, math.MaxInt/4) * bit(!readOnly && mapsLazily),
		FreelistType:    bolt.FreelistMapType,
	})
	if errors.Is(err, bolterrors.ErrTimeout) {
		return nil, ErrLocked
	}
	return db, err
}

// mapsLazily is false on Windows, where a file grows to the size of its map.
const mapsLazily = os.PathSeparator == '/'

func createBuckets(tx *bolt.Tx, m manifest) error {
	for _, name := range []string{metaBucket, cardsBucket, filedBucket, startsBucket, wordsBucket} {
		if _, err := tx.CreateBucket([]byte(name)); err != nil {
			return err
		}
	}
	return writeManifest(tx, m)
}

func writeManifest(tx *bolt.Tx, m manifest) error {
	encoded, err := json.Marshal(m)
	if err != nil {
		return err
	}
	return tx.Bucket([]byte(metaBucket)).Put([]byte(manifestKey), encoded)
}

func readManifest(tx *bolt.Tx) (m manifest, err error) {
	meta := tx.Bucket([]byte(metaBucket))
	if meta == nil {
		return m, errors.New("the index was left unfinished")
	}
	return m, json.Unmarshal(meta.Get([]byte(manifestKey)), &m)
}

// inspect reads the tables through, and counts their access points. bbolt and the
// decoders panic on most damage, so the caller must recover.
func inspect(tx *bolt.Tx, m manifest) (points uint64, err error) {
	var point Point
	err = tx.Bucket([]byte(cardsBucket)).ForEach(func(_, value []byte) error {
		card := decodeCard(0, string(value), m.Databases)
		for n := 0; card.Point(n, &point); n++ {
			points++
		}
		return nil
	})
	for _, name := range []string{filedBucket, startsBucket} {
		err = errors.Join(err, tx.Bucket([]byte(name)).ForEach(func(last, block []byte) error {
			if len(block) <= len(last) || string(block[len(block)-len(last):]) != string(last) {
				return fmt.Errorf("the list %q is damaged", name)
			}
			return nil
		}))
	}
	return points, err
}
