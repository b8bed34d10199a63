// Apicheck answers: would a program written against the last release still compile?
//
//	apicheck [-write] MODULE-DIRECTORY BASELINE
//
// The judge is golang.org/x/exp/apidiff. Its own command reports a type that has
// moved to an internal package, and stays as an alias, as changed, and then looks
// no further into it. So both sides are first written out as bare declarations,
// in which such a type is declared where callers name it. That also makes the
// baseline a text that can be read and reviewed.
//
// It is a module of its own, to keep its dependencies out of the product's.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"strings"

	"golang.org/x/tools/txtar"
)

func main() {
	log.SetFlags(0)
	write := flag.Bool("write", false, "renew the baseline, if the module is compatible with it")
	flag.Parse()
	if flag.NArg() != 2 {
		log.Fatal("usage: apicheck [-write] MODULE-DIRECTORY BASELINE")
	}
	if err := run(flag.Arg(0), flag.Arg(1), *write); err != nil {
		log.Fatal(err)
	}
}

func run(dir, baseline string, write bool) error {
	present, err := declarations(dir)
	if err != nil {
		return err
	}
	released, err := txtar.ParseFile(baseline)
	if write && os.IsNotExist(err) {
		released = present
	} else if err != nil {
		return err
	}
	broken, err := incompatible(dir, released, present)
	if err != nil {
		return err
	}
	if len(broken) > 0 {
		return fmt.Errorf("these changes would break a program written against the release:\n\t%s", strings.Join(broken, "\n\t"))
	}
	if write {
		return os.WriteFile(baseline, txtar.Format(present), 0o644)
	}
	return nil
}
