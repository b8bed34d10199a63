// Package spill answers: how is a list sorted that may not fit in memory?
package spill

import (
	"bufio"
	"encoding/gob"
	"errors"
	"io"
	"iter"
	"os"
	"slices"
)

// Sorter keeps sorted runs of items in a temporary file, and merges them.
type Sorter[T any] struct {
	Compare func(a, b T) int

	file *os.File
	ends []int64 // of each run in the file
}

// Spill sorts items and moves them out of memory.
func (s *Sorter[T]) Spill(items []T) (err error) {
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "searchd-sort-"); err != nil {
			return err
		}
		_ = os.Remove(s.file.Name()) // where the system allows, so that a crash leaves nothing
	}
	slices.SortStableFunc(items, s.Compare)
	out := bufio.NewWriter(s.file)
	encoder := gob.NewEncoder(out)
	for _, item := range items {
		if err := encoder.Encode(item); err != nil {
			return err
		}
	}
	if err := out.Flush(); err != nil {
		return err
	}
	end, err := s.file.Seek(0, io.SeekCurrent)
	s.ends = append(s.ends, end)
	return err
}

// run is the first unread item of a sorted run, and the means to read the next.
type run[T any] struct {
	head T
	next func() (T, error)
}

// Sorted yields in order what was spilled, together with the rest. Equal items
// keep the order in which they came. An error ends the list.
func (s *Sorter[T]) Sorted(rest []T) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		runs := s.runs(rest)
		advance := func(i int) (err error) {
			if runs[i].head, err = runs[i].next(); errors.Is(err, io.EOF) {
				runs, err = slices.Delete(runs, i, i+1), nil
			}
			return err
		}
		var err error
		for i := len(runs) - 1; i >= 0 && err == nil; i-- {
			err = advance(i)
		}
		for err == nil && len(runs) > 0 {
			least := 0
			for i := range runs {
				if s.Compare(runs[i].head, runs[least].head) < 0 {
					least = i
				}
			}
			if !yield(runs[least].head, nil) {
				return
			}
			err = advance(least)
		}
		if err != nil {
			yield(*new(T), err)
		}
	}
}

func (s *Sorter[T]) runs(rest []T) (runs []run[T]) {
	var start int64
	for _, end := range s.ends {
		decoder := gob.NewDecoder(bufio.NewReader(io.NewSectionReader(s.file, start, end-start)))
		runs = append(runs, run[T]{next: func() (item T, err error) {
			err = decoder.Decode(&item)
			return item, err
		}})
		start = end
	}
	slices.SortStableFunc(rest, s.Compare)
	return append(runs, run[T]{next: func() (item T, err error) {
		if len(rest) == 0 {
			return item, io.EOF
		}
		item, rest = rest[0], rest[1:]
		return item, nil
	}})
}

// Close frees the temporary file.
func (s *Sorter[T]) Close() {
	if s.file != nil {
		s.file.Close()
		_ = os.Remove(s.file.Name())
	}
}
