package harvest

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"time"
)

// Position is how far a source has been harvested, and what is known of it.
type Position struct {
	Prefix string `json:"prefix"`
	Set    string `json:"set,omitempty"`
	// Seconds says that the server takes times, and not only dates.
	Seconds bool `json:"seconds,omitempty"`
	// From is the time before which every change is here.
	From time.Time `json:"from,omitzero"`
	// Token goes on with an unfinished list, which the server began at Started.
	Token   string    `json:"token,omitempty"`
	Started time.Time `json:"started,omitzero"`
}

// A Store keeps records and positions: an index, or a server that has it open.
type Store interface {
	// HarvestPosition is zero for a source that has not been harvested.
	HarvestPosition(ctx context.Context, source string) (Position, error)
	// StoreHarvest stores a page and its position, both or neither.
	StoreHarvest(ctx context.Context, page Page) (Summary, error)
}

// Harvester fetches what has changed in a source. It needs Source and Store.
type Harvester struct {
	Source Source
	Store  Store
	// Progress is called after each page, with the totals so far.
	Progress func(Summary)
	// Wait, which is [Sleep] unless it is set, pauses after a passing fault.
	Wait func(ctx context.Context, pause time.Duration, cause error) error
}

// Sleep waits, unless ctx ends first.
func Sleep(ctx context.Context, pause time.Duration, _ error) error {
	select {
	case <-time.After(pause):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Run harvests to the end of the list. The summary counts what is stored, even
// beside an error.
func (h Harvester) Run(ctx context.Context) (Summary, error) {
	source, address, err := h.Source.split()
	if err != nil {
		return Summary{}, err
	}
	if h.Source = source; h.Wait == nil {
		h.Wait = Sleep
	}
	c := newClient(address, source.Key, h.Wait)
	defer c.http.CloseIdleConnections()

	p, err := h.Store.HarvestPosition(ctx, source.name())
	if err == nil && p.Prefix == "" {
		p, err = c.discover(ctx, source)
	}
	if err != nil {
		return Summary{}, err
	}
	if from, given := parseTime(source.From); given {
		p.From, p.Token = from, ""
	}
	wasResumed := p.Token != ""
	var total Summary
	if err = h.list(ctx, c, &p, &total); err == nil && wasResumed {
		// That list was begun in an earlier run, and may lack what happened since.
		err = h.list(ctx, c, &p, &total)
	}
	return total, err
}

// list stores page after page, and moves the position on.
func (h Harvester) list(ctx context.Context, c *client, p *Position, total *Summary) error {
	seen, restarted := map[[sha256.Size]byte]bool{}, false
	for {
		r, err := c.fetch(ctx, p.arguments())
		if isRefusal(err, badResumptionToken) && p.Token != "" && !restarted {
			p.Token, restarted = "", true
			clear(seen)
			continue
		}
		if err != nil {
			return err
		}
		if r.List == nil && len(r.Errors) == 0 {
			return errors.New("the server answered with neither records nor an error")
		}
		page := r.fingerprint()
		if seen[page] {
			return fmt.Errorf("the server's list goes round in a circle, at the token %.80q", p.Token)
		}
		seen[page] = true
		p.advance(r)
		stored, err := h.Store.StoreHarvest(ctx, Page{Source: h.Source.name(), URL: h.Source.URL, DB: h.Source.DB, Position: *p, Items: r.items})
		if err != nil {
			return err
		}
		if total.add(stored); h.Progress != nil {
			h.Progress(*total)
		}
		if p.Token == "" {
			return nil
		}
	}
}

func (r *response) fingerprint() [sha256.Size]byte {
	text := []byte(r.token())
	for _, item := range r.items {
		text = append(append(text, 0), item.Identifier...)
	}
	return sha256.Sum256(text)
}

func (p *Position) arguments() url.Values {
	if p.Token != "" {
		return url.Values{"verb": {"ListRecords"}, "resumptionToken": {p.Token}}
	}
	arguments := url.Values{"verb": {"ListRecords"}, "metadataPrefix": {p.Prefix}}
	if p.Set != "" {
		arguments.Set("set", p.Set)
	}
	switch {
	case p.From.IsZero():
	case p.Seconds:
		arguments.Set("from", p.From.Format(time.RFC3339))
	default:
		arguments.Set("from", p.From.Format(time.DateOnly))
	}
	return arguments
}

// advance goes by the server's clock at the list's first page: what changes
// while the list is read may be missing from it, and must come next time.
func (p *Position) advance(r *response) {
	if p.Token == "" {
		p.Started = p.From
		if started, ok := parseTime(r.Date); ok {
			p.Started = started
		}
	}
	if p.Token = r.token(); p.Token == "" {
		p.From, p.Started = p.Started, time.Time{}
	}
}

// Follow harvests at once and then at an interval, until ctx ends. A harvest
// that fails is logged, and the next one goes on from there.
func (h Harvester) Follow(ctx context.Context, interval time.Duration, log *slog.Logger) {
	for {
		s, err := h.Run(ctx)
		if s.Added+s.Replaced+s.Deleted > 0 {
			log.Info("harvested", "added", s.Added, "replaced", s.Replaced, "deleted", s.Deleted)
		}
		if s.Refused > 0 {
			log.Warn("harvested records were refused", "records", s.Refused, "first", s.Refusals[0])
		}
		if err != nil && ctx.Err() == nil {
			log.Warn("this copy is falling behind its source", "error", err)
		}
		if Sleep(ctx, interval, nil) != nil {
			return
		}
	}
}
