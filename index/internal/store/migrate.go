package store

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"time"

	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/index/internal/mapping"
)

// Version 1 of the format has no checksums and no history. Of its buckets, these
// hold all that cannot be derived:
//
//	meta       "identity"   > text
//	databases  name         > count of records (8)
//	log        seq (8)      > flags number db:text id:text [record]
//	received   number (4)   > the record that an amendment stands in for
//	decisions  key          > value
//	settings   key          > value
//
// The log has only the latest version of each record. The bbolt sequences of log
// and of the bucket latest are the last seq and number.
//
// A migration writes a new file beside the old one, verifies it, and renames it.
// Seqs, numbers and the identity stay, and so does a derived index.

// migratedWhat stands for the unknown history of a migrated record.
const migratedWhat = "stored before history was kept"

// migrate replaces the file at path, unless another process has done so.
func migrate(path string) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	old, err := openFile(path, false)
	if err != nil {
		return err
	}
	defer old.Close()
	beside := path + ".migrating"
	defer os.Remove(beside)
	if err := os.Remove(beside); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if migrated, err := convert(old, beside); err != nil || !migrated {
		return err
	}
	if err := inheritAccess(beside, old.raw); err != nil {
		return err
	}
	if runtime.GOOS == "windows" { // where an open file cannot be replaced
		old.Close()
	}
	if err := os.Rename(beside, path); err != nil {
		return err
	}
	syncDir(filepath.Dir(path))
	return nil
}

// cannotReplace reports whether a migration failed for want of the right to write.
func cannotReplace(err error) bool {
	return errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS) || errors.Is(err, ErrLocked)
}

// openMigratedCopy lets a reader at a file that it cannot replace.
func openMigratedCopy(path string) (_ *Store, err error) {
	old, err := openFile(path, true)
	if err != nil {
		return nil, err
	}
	defer old.Close()
	temporary, err := os.CreateTemp("", "searchd-migrated-")
	if err != nil {
		return nil, err
	}
	temporary.Close()
	migrated, err := convert(old, temporary.Name())
	if err == nil && migrated {
		var s *Store
		if s, err = open(temporary.Name(), Options{ReadOnly: true}); err == nil {
			s.temporary = true
			return s, nil
		}
	}
	if os.Remove(temporary.Name()); err != nil {
		return nil, err
	}
	return open(path, Options{ReadOnly: true})
}

// convert makes a store at path with all that old holds, if that is of version 1.
func convert(old *file, path string) (converted bool, err error) {
	info, err := old.raw.Stat()
	if err != nil {
		return false, err
	}
	err = (&Store{file: old}).inspect(func(btx *bolt.Tx, _ *pages) error {
		if version, err := versionOf(btx); err != nil || version == formatVersion {
			return err
		}
		s, err := open(path, Options{Create: true})
		if err != nil {
			return err
		}
		defer s.Close()
		// No change is later than the file's last.
		when := time.Unix(0, min(max(info.ModTime().UnixNano(), 0), time.Now().UnixNano()))
		s.clock.now = func() time.Time { return when }
		if err := (version1{btx}).copyTo(s); err != nil {
			return err
		}
		_, err = s.Verify(context.Background())
		converted = true
		return err
	})
	return converted, err
}

type version1 struct{ *bolt.Tx }

func (v version1) bucket(name string) *bolt.Bucket {
	b := v.Bucket([]byte(name))
	if b == nil {
		panic(damagef("its table %q is missing", name))
	}
	return b
}

func (v version1) copyTo(s *Store) error {
	cursor := v.bucket(logTable).Cursor()
	for key, value := cursor.First(); key != nil; {
		err := s.Update(func(tx *Tx) error {
			tx.Sign("", migratedWhat)
			for room := tx.BatchSize(); key != nil && room > 0; key, value = cursor.Next() {
				c := v.change(key, value)
				if c.Seq <= tx.Seq() || c.Number == 0 || tx.latest.seq(c.Number) != 0 {
					panic(damagef("log entry %d is out of place", c.Seq))
				}
				tx.ids.add(c.DB, c.ID, c.Number)
				if err := tx.append(Change{}, c); err != nil {
					return err
				}
				room -= len(value)
			}
			return nil
		})
		if err != nil {
			return err
		}
		mapping.Release(v.Tx)
	}
	return s.Update(v.copyTables)
}

func (v version1) change(key, value []byte) Change {
	d := decoder{rest: string(value)}
	flags := d.uint()
	c := Change{Number: uint32(d.uint()), DB: d.text(), ID: d.text(), Revised: flags&flagRevised != 0, Amended: flags&flagAmended != 0}
	if c.encoded = d.rest; c.Amended {
		c.received = string(v.bucket("received").Get(key32(c.Number)))
	}
	if d.failed || len(key) != 8 || c.Amended && c.received == "" {
		panic(damagef("log entry %x is cut short", key))
	}
	c.Seq = binary.BigEndian.Uint64(key)
	return c
}

// copyTables ends a migration, once the log has been copied.
func (v version1) copyTables(tx *Tx) error {
	if tx.Seq() != v.bucket(logTable).Sequence() || uint64(tx.LastNumber()) != v.bucket(latestTable).Sequence() {
		panic(damagef("the end of its log is missing"))
	}
	// With the old counts, verifying the new file shows any record that was lost.
	for _, name := range []string{databasesTable, decisionsTable, settingsTable} {
		err := v.bucket(name).ForEach(func(key, value []byte) error {
			if name == databasesTable && len(value) != 8 {
				panic(damagef("the count of the database %.64q is cut short", key))
			}
			return tx.table(name).set(bytes.Clone(key), append([]byte{}, value...))
		})
		if err != nil {
			return err
		}
	}
	return tx.SetSetting(identitySetting, string(v.bucket(metaTable).Get([]byte(identitySetting))))
}
