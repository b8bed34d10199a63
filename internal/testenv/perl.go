package testenv

import (
	"os"
	"os/exec"
	"testing"
)

// PerlModule is [Tool] for a module of Perl's.
func PerlModule(t testing.TB, name string) {
	t.Helper()
	if exec.Command(Tool(t, "perl"), "-M"+name, "-e1").Run() == nil {
		return
	}
	if os.Getenv("KAZALKA_REQUIRE_TOOLS") == "" {
		t.Skipf("this test needs the Perl module %s", name)
	}
	t.Fatalf("this test needs the Perl module %s", name)
}
