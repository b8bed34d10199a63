package index

import (
	"encoding/json"
	"errors"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"

	"github.com/kazalka/kazalka/index/internal/cards"
	"github.com/kazalka/kazalka/index/internal/mapping"
	"github.com/kazalka/kazalka/index/internal/pieces"
	"github.com/kazalka/kazalka/index/internal/sorted"
)

// The tables are in a bbolt file beside the bleve index. Its buckets are:
//
//	meta    "manifest" > the manifest in JSON
//	cards   each record's [Card] by its number (see package cards)
//	filed   the alphabetical list (see lists.go)
//	starts  the type-ahead list
//	words   the lexicon
//
// The cards and each list also have a bucket for the dictionary of their pieces.
const (
	metaBucket   = "meta"
	cardsBucket  = "cards"
	filedBucket  = "filed"
	startsBucket = "starts"
	wordsBucket  = "words"
	manifestKey  = "manifest"
)

// The tables that are written in pieces.
const (
	cardPieces = iota
	filedPieces
	startsPieces
)

var piecesBuckets = [...]string{cardPieces: "cards pieces", filedPieces: "filed pieces", startsPieces: "starts pieces"}

type dictionaries [len(piecesBuckets)]*pieces.Dictionary

func loadDictionaries(tx *bolt.Tx) (all dictionaries) {
	for table, name := range piecesBuckets {
		all[table] = pieces.Load(tx.Bucket([]byte(name)))
	}
	return all
}

const (
	// layoutVersion changes with how cards, sketches, fields or lists are stored.
	// An index of another version cannot be read.
	layoutVersion = 6
	// contentVersion changes with what is derived from a record, other than by the
	// analyzers. An index of another version serves until its successor is built.
	contentVersion = 1
)

// recipe is what decides the content of an index, apart from the records.
type recipe struct {
	Content  int
	Analyzer int
	Filing   string
	// Uses is the total of the table of uses.
	Uses uint64
}

type manifest struct {
	recipe
	Layout int
	// Store is the identity of the store that the records came from.
	Store string
	// Built is set once the index has first caught up.
	Built bool
	// Seq is the last change that everything derived holds.
	Seq uint64
	// Databases are numbered by their places here.
	Databases []string
	Languages languageCounts
}

func openTables(path string, readOnly bool) (*bolt.DB, error) {
	db, err := bolt.Open(path, 0o600, &bolt.Options{
		ReadOnly:        readOnly,
		Timeout:         time.Second,
		InitialMmapSize: mapping.Reserve(readOnly),
		FreelistType:    bolt.FreelistMapType,
		NoStatistics:    true,
		PageSize:        8192,
	})
	if errors.Is(err, bolterrors.ErrTimeout) {
		return nil, ErrLocked
	}
	if err == nil {
		db.AllocSize = 1 << 20 // the most that the file has to spare at its end
	}
	return db, err
}

func createBuckets(tx *bolt.Tx, m manifest) error {
	for _, name := range append([]string{metaBucket, cardsBucket, filedBucket, startsBucket, wordsBucket}, piecesBuckets[:]...) {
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

var errUnfinished = errors.New("the index was left unfinished")

func readManifest(tx *bolt.Tx) (m manifest, err error) {
	meta := tx.Bucket([]byte(metaBucket))
	if meta == nil {
		return m, errUnfinished
	}
	return m, json.Unmarshal(meta.Get([]byte(manifestKey)), &m)
}

// inspect reads the tables through, and counts their access points. bbolt and the
// decoders panic on most damage, so the caller must recover.
func inspect(tx *bolt.Tx, m manifest) (points uint64, err error) {
	all := loadDictionaries(tx)
	var point Point
	for number, spelled := range cards.All(tx.Bucket([]byte(cardsBucket)).Cursor(), all[cardPieces]) {
		card := decodeCard(number, string(spelled), m.Databases)
		for n := 0; card.Point(n, &point); n++ {
			points++
		}
	}
	return points, errors.Join(
		sorted.Verify(tx.Bucket([]byte(filedBucket)), all[filedPieces]),
		sorted.Verify(tx.Bucket([]byte(startsBucket)), all[startsPieces]),
	)
}
