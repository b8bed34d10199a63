package harvest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"
)

// Source is what to harvest, and where it goes.
type Source struct {
	// URL is the repository's address. A set or metadataPrefix in its query
	// counts as if it were given below.
	URL string
	// DB takes the records. If it is empty, the repository must be a Kazalka, and
	// every database of it is copied under its own name.
	DB string
	// Set and Prefix are found out when they are empty.
	Set, Prefix string
	// From, a date or a time in UTC, is used instead of the remembered position.
	From string
	// Key is sent as a bearer token, for cataloguers' notes.
	Key string
}

// Validate says what is wrong with the address.
func (s Source) Validate() error {
	_, _, err := s.split()
	return err
}

// split takes the protocol's own arguments out of the address.
func (s Source) split() (Source, *url.URL, error) {
	address, err := url.Parse(s.URL)
	if err != nil || address.Scheme != "http" && address.Scheme != "https" || address.Hostname() == "" {
		return s, nil, errors.New("the address of an OAI-PMH server has the form https://example.org/oai")
	}
	query := address.Query()
	s.Set, s.Prefix, s.From = cmp.Or(s.Set, query.Get("set")), cmp.Or(s.Prefix, query.Get("metadataPrefix")), cmp.Or(s.From, query.Get("from"))
	for _, argument := range []string{"verb", "set", "metadataPrefix", "from"} {
		query.Del(argument)
	}
	address.RawQuery, address.Fragment = query.Encode(), ""
	s.URL = address.Redacted()
	if _, ok := parseTime(s.From); s.From != "" && !ok {
		return s, nil, fmt.Errorf("%.40q is neither a date such as 2026-01-31 nor a time such as 2026-01-31T22:00:00Z", s.From)
	}
	return s, address, nil
}

// name keys the position. Whatever changes the records that come is a part of it.
func (s Source) name() string {
	return fmt.Sprintf("%q %q %q %q %t", s.DB, s.URL, s.Set, s.Prefix, s.Key != "")
}

// discover finds out what to ask a repository for, before its first harvest.
func (c *client) discover(ctx context.Context, s Source) (Position, error) {
	p := Position{Prefix: s.Prefix, Set: s.Set}
	identity, err := c.describe(ctx, url.Values{"verb": {"Identify"}})
	if err != nil {
		return p, err
	}
	p.Seconds = strings.Contains(identity.Granularity, "T")
	if p.Prefix == "" {
		if p.Prefix, err = c.chooseFormat(ctx); err != nil {
			return p, err
		}
	}
	switch {
	case s.DB == "" && p.Prefix != ExactPrefix:
		err = fmt.Errorf("%s is not a Kazalka, so it cannot be followed; 'searchd harvest' takes any OAI-PMH server", s.URL)
	case s.DB != "" && p.Set == "":
		p.Set, err = c.chooseSet(ctx, s.DB, p.Prefix == ExactPrefix)
	}
	return p, err
}

// describe asks what a harvest can do without, so a refusal is an empty answer.
func (c *client) describe(ctx context.Context, arguments url.Values) (*response, error) {
	r, err := c.fetch(ctx, arguments)
	if _, refused := errors.AsType[refusal](err); refused {
		return &response{}, nil
	}
	return r, err
}

func (c *client) chooseFormat(ctx context.Context) (string, error) {
	r, err := c.describe(ctx, url.Values{"verb": {"ListMetadataFormats"}})
	if err != nil || len(r.Formats) == 0 {
		return "marcxml", err
	}
	best := slices.MinFunc(r.Formats, func(a, b format) int { return a.rank() - b.rank() })
	if best.rank() == notMARC {
		var offered []string
		for _, f := range r.Formats {
			offered = append(offered, f.Prefix)
		}
		return "", fmt.Errorf("the server offers no MARC records, only %.200s", strings.Join(offered, ", "))
	}
	return strings.TrimSpace(best.Prefix), nil
}

const notMARC = 4

// rank is lower for the format that loses less.
func (f format) rank() int {
	switch prefix, namespace := strings.ToLower(strings.TrimSpace(f.Prefix)), strings.ToLower(f.Namespace); {
	case prefix == ExactPrefix && namespace == ExactNamespace:
		return 0
	case prefix == "marcxml":
		return 1
	case strings.Contains(prefix, "oai_marc"): // an older layout
		return notMARC
	case strings.Contains(namespace, "marc21/slim"), strings.Contains(namespace, "marcxchange"):
		return 2
	case strings.Contains(prefix, "marc"):
		return 3
	}
	return notMARC
}

// chooseSet takes the set that has the database's name, or else everything. But
// it does not pour a Kazalka's databases together, as their ids may clash.
func (c *client) chooseSet(ctx context.Context, db string, isKazalka bool) (string, error) {
	r, err := c.describe(ctx, url.Values{"verb": {"ListSets"}})
	switch {
	case err != nil:
		return "", err
	case slices.Contains(r.Sets, db), isKazalka && len(r.Sets) == 0:
		return db, nil
	case isKazalka && len(r.Sets) == 1:
		return r.Sets[0], nil
	case isKazalka:
		return "", fmt.Errorf("the server has no database %s; choose one of %.200s with --set", db, strings.Join(r.Sets, ", "))
	}
	return "", nil
}
