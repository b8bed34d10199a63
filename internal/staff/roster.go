package staff

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/kazalka/kazalka/index"
)

// The table holds:
//
//	person/NAME     an account in JSON; NAME is in lower case
//	key/DIGEST      the NAME whose key it is
//	session/DIGEST  a session in JSON
const (
	table         = "staff"
	personPrefix  = "person/"
	keyPrefix     = "key/"
	sessionPrefix = "session/"

	maxNameLength = 100
)

// The names that history gives to writers who are no one person.
const (
	SharedKey = "shared key"
	Operator  = "operator"
)

// The refusals of a roster.
var (
	ErrInvalid = errors.New("cannot add this user")
	ErrExists  = errors.New("there is already a user")
	ErrUnknown = errors.New("there is no user")
)

// Person is a member of staff.
type Person struct {
	Name  string    `json:"name"`
	Role  Role      `json:"role"`
	Added time.Time `json:"added"`
}

type account struct {
	Person
	KeyDigest string `json:"keyDigest"`
}

// Roster is the people of one data directory.
type Roster struct{ Index *index.Index }

func digest(secret string) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(secret))) }

// folded lets one person be Ana to the operator and ana to the proxy.
func folded(name string) string { return strings.ToLower(norm.NFC.String(name)) }

// Check refuses a person whom [Roster.Add] would.
func (p Person) Check() error {
	unfit := func(r rune) bool { return r == '/' || !unicode.IsPrint(r) }
	switch name := folded(p.Name); {
	case strings.Trim(name, ".") == "" || name != strings.TrimSpace(name) || !utf8.ValidString(p.Name) ||
		utf8.RuneCountInString(name) > maxNameLength || strings.ContainsFunc(name, unfit):
		return fmt.Errorf("%w: a name has up to %d printable characters, no slash, and no space at either end", ErrInvalid, maxNameLength)
	case name == SharedKey || name == Operator:
		return fmt.Errorf("%w: the history keeps the name %q for itself", ErrInvalid, name)
	}
	if err := p.Role.check(); err != nil {
		return fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	return nil
}

// Add makes a person, and returns their key, which cannot be had again.
func (r Roster) Add(ctx context.Context, name string, role Role) (key string, err error) {
	key = rand.Text()
	a := account{Person{name, role, time.Now().UTC().Truncate(time.Second)}, digest(key)}
	if err := a.Check(); err != nil {
		return "", err
	}
	encoded, err := json.Marshal(a)
	if err != nil {
		return "", err
	}
	return key, r.Index.Update(ctx, func(tx *index.Tx) error {
		t, id := tx.Table(table), folded(name)
		if t.Get(personPrefix+id) != nil {
			return fmt.Errorf("%w named %q; to change their key or role, remove them first", ErrExists, name)
		}
		return errors.Join(t.Set(personPrefix+id, encoded), t.Set(keyPrefix+a.KeyDigest, []byte(id)))
	})
}

// Remove ends a person's key, and with it their sign-ins.
func (r Roster) Remove(ctx context.Context, name string) error {
	return r.Index.Update(ctx, func(tx *index.Tx) error {
		t := tx.Table(table)
		a, err := named(t, name)
		if err != nil {
			return err
		}
		return errors.Join(t.Set(personPrefix+folded(name), nil), t.Set(keyPrefix+a.KeyDigest, nil))
	})
}

// List returns everyone, by name.
func (r Roster) List(context.Context) ([]Person, error) {
	people := []Person{}
	err := r.Index.View(func(tx *index.Tx) error {
		for _, encoded := range tx.Table(table).Scan(personPrefix, "") {
			var p Person
			if err := json.Unmarshal(encoded, &p); err != nil {
				return err
			}
			people = append(people, p)
		}
		return nil
	})
	return people, err
}

// Named returns a person, or [ErrUnknown].
func (r Roster) Named(name string) (Person, error) {
	return r.find(func(t index.Table) (account, error) { return named(t, name) })
}

// Holder returns the person whose key it is, or [ErrUnknown].
func (r Roster) Holder(key string) (Person, error) {
	return r.find(func(t index.Table) (account, error) { return holder(t, digest(key)) })
}

func (r Roster) find(look func(index.Table) (account, error)) (Person, error) {
	var a account
	err := r.Index.View(func(tx *index.Tx) (err error) {
		a, err = look(tx.Table(table))
		return err
	})
	return a.Person, err
}

func named(t index.Table, name string) (a account, err error) {
	encoded := t.Get(personPrefix + folded(name))
	if encoded == nil {
		return a, fmt.Errorf("%w named %.100q", ErrUnknown, name)
	}
	err = json.Unmarshal(encoded, &a)
	return a, err
}

func holder(t index.Table, keyDigest string) (account, error) {
	name := t.Get(keyPrefix + keyDigest)
	if name == nil {
		return account{}, ErrUnknown
	}
	return named(t, string(name))
}
