package oai

import (
	"cmp"
	"errors"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/harvest"
)

// noAdminEmail stands where the protocol demands an address and the operator gave none.
const noAdminEmail = "nobody@example.invalid"

func (x *exchange) identify() error {
	earliest := x.reply.Date
	for oldest, err := range x.tx.Changes(0) {
		if err != nil {
			return err
		}
		earliest = datestamp(oldest.When)
		break
	}
	x.reply.Identify = &identity{
		Name: "Kazalka", Address: x.baseURL + path, Version: "2.0", AdminEmail: cmp.Or(x.site.AdminEmail, noAdminEmail),
		Earliest: earliest, Deletions: "persistent", Granularity: granularity,
	}
	return nil
}

func (x *exchange) listFormats() error {
	if x.arguments["identifier"] != "" {
		if _, err := x.latest(); err != nil {
			return err
		}
	}
	x.reply.ListMetadataFormats = &list{Formats: x.formats()}
	return nil
}

func (x *exchange) listSets() error {
	if x.arguments["resumptionToken"] != "" {
		return badResumptionToken.with("the sets come on one page")
	}
	var sets []set
	for _, d := range x.databases {
		sets = append(sets, set{d.Name, d.Name})
	}
	if sets == nil {
		return noSetHierarchy.with("there is a set for each database, but no database yet")
	}
	x.reply.ListSets = &list{Sets: sets}
	return nil
}

func (x *exchange) getRecord() error {
	c, err := x.latest()
	if err != nil {
		return err
	}
	f, err := x.format(x.arguments["metadataPrefix"])
	if err != nil {
		return err
	}
	r, err := x.record(c, f)
	x.reply.GetRecord = &list{Records: []record{r}}
	return err
}

// latest returns the last change to the record that the request names.
func (x *exchange) latest() (index.Change, error) {
	if k, ok := harvest.ParseIdentifier(x.arguments["identifier"]); ok {
		changes, err := x.tx.History(k)
		if err == nil {
			return changes[0], nil
		}
		if !errors.Is(err, index.ErrNotFound) {
			return index.Change{}, err
		}
	}
	return index.Change{}, idDoesNotExist.with("identifiers have the form %s", harvest.Identifier(index.Key{DB: "DATABASE", ID: "ID"}))
}
