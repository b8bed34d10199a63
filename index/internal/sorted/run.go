package sorted

// MaxEntry is the length of the longest entry.
const MaxEntry = 255

// Run is entries in order, each written as its difference from the one before:
//
//	a byte with two counts: bytes to drop from the end (high half), and to add
//	a byte for each count that did not fit, which has 15 in its half
//	the bytes to add
type Run []byte

const longCount = 15

func (r Run) append(previous, entry []byte) Run {
	shared := sharedPrefix(previous, entry)
	drop, add := len(previous)-shared, len(entry)-shared
	r = append(r, byte(min(drop, longCount)<<4|min(add, longCount)))
	if drop >= longCount {
		r = append(r, byte(drop))
	}
	if add >= longCount {
		r = append(r, byte(add))
	}
	return append(r, entry[shared:]...)
}

// counts reads the start of an entry, and returns where its added bytes begin.
func (r Run) counts(at int) (drop, add, start int) {
	drop, add, start = int(r[at]>>4), int(r[at]&0xf), at+1
	if drop == longCount {
		drop, start = int(r[start]), start+1
	}
	if add == longCount {
		add, start = int(r[start]), start+1
	}
	return drop, add, start
}

func sharedPrefix(a, b []byte) (n int) {
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// runWriter makes a run of ascending entries.
type runWriter struct {
	run  Run
	last []byte
}

func (w *runWriter) add(entry []byte) {
	w.run, w.last = w.run.append(w.last, entry), append(w.last[:0], entry...)
}

// runReader is a place between two entries of a run.
type runReader struct {
	run Run
	at  int
	// length is that of the entry before. Of its bytes, entry has at least those
	// that the next one shares.
	length int
	entry  [MaxEntry]byte
}

func (r *runReader) reset(run Run) { r.run, r.at, r.length = run, 0, 0 }

// next returns nil at the end. The entry is valid until the reader moves again.
func (r *runReader) next() []byte {
	if r.at == len(r.run) {
		return nil
	}
	drop, add, start := r.run.counts(r.at)
	r.length -= drop
	r.length += copy(r.entry[r.length:], r.run[start:start+add])
	r.at = start + add
	return r.entry[:r.length]
}

// previous steps back, which takes reading the run from its start.
func (r *runReader) previous() (entry []byte) {
	end, at, length := r.at, 0, 0
	for r.reset(r.run); r.at < end; entry = r.next() {
		at, length = r.at, r.length
	}
	r.at, r.length = at, length
	return entry
}

// seek passes over the entries that are less than from, without spelling them out.
func (r *runReader) seek(from []byte) {
	run, at, length := r.run, 0, 0
	// matched is how far the entry before agrees with from.
	for matched := 0; at < len(run); {
		drop, add, start := run.counts(at)
		shared := length - drop
		if shared <= matched {
			added := run[start : start+add]
			n := sharedPrefix(added, from[shared:])
			if matched = shared + n; matched == len(from) || n < add && added[n] > from[matched] {
				break
			}
		}
		at, length = start+add, shared+add
	}
	r.at, r.length = at, length
	copy(r.entry[:], from)
}
