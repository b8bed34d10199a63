package harvest

import (
	"bytes"
	"errors"
	"io"
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
)

// A Page is one response of a source, with the position after it.
type Page struct {
	// Source keys the position, and URL is for the records' history.
	Source   string   `json:"source"`
	URL      string   `json:"url"`
	DB       string   `json:"db"`
	Position Position `json:"position"`
	Items    []Item   `json:"items,omitempty"`
}

// An Item is a record as the source sent it, or its deletion.
type Item struct {
	Identifier string `json:"identifier"`
	Deleted    bool   `json:"deleted,omitempty"`
	Metadata   []byte `json:"metadata,omitempty"`
}

// Summary counts what became of the items.
type Summary struct {
	Added     int `json:"added"`
	Replaced  int `json:"replaced"`
	Deleted   int `json:"deleted"`
	Unchanged int `json:"unchanged"`
	Refused   int `json:"refused"`
	// Refusals name the first of the refused items, each with the cause.
	Refusals []string `json:"refusals,omitempty"`
}

const maxRefusals = 1000

// Items is the number of them all.
func (s Summary) Items() int { return s.Added + s.Replaced + s.Deleted + s.Unchanged + s.Refused }

func (s *Summary) add(more Summary) {
	s.Added += more.Added
	s.Replaced += more.Replaced
	s.Deleted += more.Deleted
	s.Unchanged += more.Unchanged
	s.Refused += more.Refused
	s.Refusals = append(s.Refusals, more.Refusals[:min(len(more.Refusals), maxRefusals-len(s.Refusals))]...)
}

func (p Page) isExact() bool { return p.Position.Prefix == ExactPrefix }

// decoded is an item's record, or why it has none. A deletion has neither.
type decoded struct {
	record *comarc.Record
	err    error
}

// decode reads the page as one file, which is much quicker, unless that goes wrong.
func (p Page) decode() []decoded {
	live := slices.DeleteFunc(slices.Clone(p.Items), func(item Item) bool { return item.Deleted })
	together, err := p.read(live)
	all := make([]decoded, len(p.Items))
	for i, item := range p.Items {
		switch {
		case item.Deleted:
		case err == nil:
			all[i].record, together = together[0], together[1:]
		default:
			var alone []*comarc.Record
			if alone, all[i].err = p.read([]Item{item}); all[i].err == nil {
				all[i].record = alone[0]
			}
		}
	}
	return all
}

// read returns one record for each item, or an error.
func (p Page) read(items []Item) (records []*comarc.Record, err error) {
	var file []byte
	for _, item := range items {
		if p.isExact() {
			item.Metadata = exactJSON(item.Metadata)
		}
		file = append(append(file, item.Metadata...), '\n')
	}
	options := codec.Options{Format: codec.JSON, Encoding: "utf-8"} // which the protocol demands
	if !p.isExact() {
		options.Format, file = codec.XML, slices.Concat([]byte("<collection>"), file, []byte("</collection>"))
	}
	reader, err := codec.NewReader(bytes.NewReader(file), options)
	for err == nil {
		var r *comarc.Record
		if r, err = reader.Read(); err == nil {
			records = append(records, r)
		}
	}
	if broken, ok := errors.AsType[*codec.RecordError](err); ok {
		return nil, broken.Err // its position would be in the file made above
	}
	if !errors.Is(err, io.EOF) {
		return nil, err
	}
	if len(records) != len(items) {
		return nil, errors.New("the metadata is not one MARC record")
	}
	return records, nil
}
