// Package mapping answers: how much of a bbolt file is mapped, and how much of
// that stays in memory?
package mapping
