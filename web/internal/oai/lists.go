package oai

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/index"
)

// A page ends at whichever comes first.
const (
	pageLength = 500
	pageBytes  = 4 << 20
)

// A resumption token is these arguments and the last record's place, parted by commas.
var tokenArguments = [...]string{"metadataPrefix", "set", "from", "until"}

func (a arguments) token(place uint32) string {
	var parts []string
	for _, name := range tokenArguments {
		parts = append(parts, a[name])
	}
	return strings.Join(append(parts, strconv.FormatUint(uint64(place), 10)), ",")
}

// A selection is the part of a list that is yet to be sent.
type selection struct {
	arguments arguments
	format    format
	// A record's version must be above after, and not above upTo.
	after, upTo uint64
	place       uint32
}

func (x *exchange) selection() (selection, error) {
	token := x.arguments["resumptionToken"]
	if token == "" {
		return x.selected(x.arguments, 0)
	}
	parts, a := strings.Split(token, ","), arguments{}
	if place, err := strconv.ParseUint(parts[len(parts)-1], 10, 32); err == nil && len(parts) == len(tokenArguments)+1 {
		for i, name := range tokenArguments {
			a[name] = parts[i]
		}
		if s, err := x.selected(a, uint32(place)); err == nil {
			return s, nil
		}
	}
	return selection{}, badResumptionToken.with("this is no token that a list has given")
}

func (x *exchange) selected(a arguments, place uint32) (selection, error) {
	start, end, err := a.period()
	if err != nil {
		return selection{}, err
	}
	s := selection{arguments: a, after: x.tx.VersionBefore(start), upTo: math.MaxUint64, place: place}
	if end != nil {
		s.upTo = x.tx.VersionBefore(*end)
	}
	if s.format, err = x.format(a["metadataPrefix"]); err != nil {
		return s, err
	}
	if db := a["set"]; db != "" && !slices.ContainsFunc(x.databases, func(d index.Database) bool { return d.Name == db }) {
		return s, noRecordsMatch.with("there is no set %.80s", db)
	}
	return s, nil
}

func (x *exchange) listIdentifiers() (err error) {
	x.reply.ListIdentifiers, err = x.page(func(page *list, c index.Change, f format) (int, error) {
		h, _, err := f.header(c)
		page.Headers = append(page.Headers, h)
		return 0, err
	})
	return err
}

func (x *exchange) listRecords() (err error) {
	x.reply.ListRecords, err = x.page(func(page *list, c index.Change, f format) (size int, err error) {
		r, err := x.record(c, f)
		if page.Records = append(page.Records, r); r.Metadata != nil {
			size = len(r.Metadata.XML)
		}
		return size, err
	})
	return err
}

// page gives a token only when it has seen a further record.
func (x *exchange) page(add func(*list, index.Change, format) (size int, err error)) (*list, error) {
	s, err := x.selection()
	if err != nil {
		return nil, err
	}
	page, length, size := &list{}, 0, 0
	if x.arguments["resumptionToken"] != "" {
		page.Token = new("")
	}
	for c := range x.tx.ChangesByArrival(s.after, s.place) {
		if db := s.arguments["set"]; c.Version > s.upTo || db != "" && c.DB != db {
			continue
		}
		if length == pageLength || size >= pageBytes {
			page.Token = new(s.arguments.token(s.place))
			break
		}
		added, err := add(page, c, s.format)
		if err != nil {
			return nil, err
		}
		s.place, length, size = c.Arrival(), length+1, size+added
	}
	if length == 0 {
		return nil, noRecordsMatch.with("no record has changed in that period")
	}
	return page, nil
}
