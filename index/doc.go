// Package index answers: where are records kept, and which hold this term?
//
// A data directory holds the record store, records.db, which is the truth, and
// under index/ what is derived from it for searching.
//
// # Guarantees
//
//   - A record is kept exactly as it was received.
//   - When [Index.Update] or [Loader.Close] returns without error, the writes are
//     on disk and searchable.
//   - An update is atomic. A load is a series of atomic batches, and a record
//     that has not changed is not written again, so a load that was interrupted
//     is completed by repeating it.
//   - A crash or a full disk leaves a directory that opens. What the derived
//     index lacks is replayed from the store.
//   - Readers never wait for a writer or a backup.
//   - One process writes to a directory at a time. [Open] gives up on a locked
//     directory after a second, and refuses a format newer than its own.
//
// # Amendments
//
// Records belong to a master file elsewhere, and arrive again with each export.
// A cataloguer's local change, such as a merge, is an amendment, and the
// received version is kept beside it. When that id arrives again:
//
//   - as it was received before, the amendment stays;
//   - as it was amended, the master has adopted the change, and the amendment ends;
//   - as anything else, the newer data wins, and a load reports the conflict.
package index
