package store

import (
	"encoding/binary"
	"fmt"

	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/index/internal/mapping"
)

// residentBytes is how much of the file reads may keep in memory.
const residentBytes = 16 << 20

// Tx is a transaction. Whatever it returns stays valid after it ends. When it
// meets damage, the transaction ends there and then with [ErrDamaged].
type Tx struct {
	store  *Store
	bolt   *bolt.Tx
	header header
	tables []*Table
	log    log
	latest latest
	ids    ids
	// lastRead is the commit that was asked for last.
	lastRead Commit

	// own is the commit that this transaction will be.
	own Commit
	// writes counts the changes to tables.
	writes int
	tally  Tally
	// growth is the change in each database's count of records.
	growth map[string]int
}

func (s *Store) newTx(btx *bolt.Tx) *Tx {
	tx := &Tx{store: s, bolt: btx, tables: make([]*Table, 0, 8)}
	tx.readHeader()
	tx.log.table, tx.latest.table, tx.ids.table = tx.table(logTable), tx.table(latestTable), tx.table(idsTable)
	tx.own.after, tx.log.filling.after = tx.Seq(), tx.Seq()
	return tx
}

// Seq is the sequence number of the last write.
func (tx *Tx) Seq() uint64 { return tx.header.lastSeq }

// LastNumber is the highest number that a record has.
func (tx *Tx) LastNumber() uint32 { return uint32(tx.header.lastNumber) }

// HasDatabase reports whether a record was ever stored under the name.
func (tx *Tx) HasDatabase(db string) bool {
	_, written := tx.growth[db]
	return written || tx.table(databasesTable).get([]byte(db)) != nil
}

// DatabaseCount includes the databases that this transaction has made.
func (tx *Tx) DatabaseCount() int {
	count := len(tx.growth)
	for _, d := range tx.databases() {
		if _, counted := tx.growth[d.Name]; !counted {
			count++
		}
	}
	return count
}

func (tx *Tx) databases() (all []Database) {
	for name, count := range tx.table(databasesTable).from(nil) {
		all = append(all, Database{Name: string(name), Records: int(binary.BigEndian.Uint64(count))})
	}
	return all
}

// Find returns the latest version of a record. An id that was never stored
// gives a dropped version whose Number is 0.
func (tx *Tx) Find(db, id string) Change {
	for number := range tx.ids.candidates(db, id) {
		if c := tx.Latest(number); c.DB == db && c.ID == id {
			return c
		}
	}
	return Change{DB: db, ID: id}
}

// Latest returns the latest version of the record that has the number.
func (tx *Tx) Latest(number uint32) Change { return tx.log.version(tx.latest.seq(number)) }

// Setting returns a setting of the data directory, or "".
func (tx *Tx) Setting(key string) string { return string(tx.table(settingsTable).get([]byte(key))) }

// SetSetting keeps a setting of the data directory.
func (tx *Tx) SetSetting(key, value string) error {
	if tx.Setting(key) == value {
		return nil
	}
	return tx.table(settingsTable).Set(key, []byte(value))
}

// passed notes that size bytes of the file were read. A walk through the store
// would otherwise end with all of it resident.
func (tx *Tx) passed(size int) {
	if tx.store.passed.Add(int64(size)) > residentBytes {
		tx.store.passed.Store(0)
		mapping.Release(tx.bolt)
	}
}

func (tx *Tx) wroteVersions() bool { return tx.Seq() > tx.own.after }

// flush hands bbolt the versions that the transaction has kept in memory.
func (tx *Tx) flush() error {
	databases := tx.table(databasesTable)
	for db, growth := range tx.growth {
		if count := databases.get([]byte(db)); count != nil {
			growth += int(binary.BigEndian.Uint64(count))
		}
		if err := databases.Set(db, key64(uint64(growth))); err != nil {
			return err
		}
	}
	for _, flush := range []func() error{tx.log.flush, tx.latest.flush, tx.ids.flush} {
		if err := flush(); err != nil {
			return err
		}
	}
	return nil
}

func (tx *Tx) commit() error {
	if err := tx.writeHeader(); err != nil {
		return err
	}
	if err := tx.bolt.Commit(); err != nil {
		return fmt.Errorf("writing the record store: %w", err)
	}
	tx.store.lastTransaction = int(tx.header.transaction)
	return nil
}
