package testenv

import "testing"

// stopped records how a helper would have ended its test.
type stopped struct {
	testing.TB
	how string
}

func (s *stopped) Skipf(string, ...any)  { s.how = "skipped" }
func (s *stopped) Fatalf(string, ...any) { s.how = "failed" }

func TestMissingToolFailsOnlyWhenToolsAreRequired(t *testing.T) {
	for required, want := range map[string]string{"": "skipped", "1": "failed"} {
		t.Setenv("KAZALKA_REQUIRE_TOOLS", required)
		test := &stopped{TB: t}
		if Tool(test, "no-such-program"); test.how != want {
			t.Errorf("with %q the test was %q, want %q", required, test.how, want)
		}
	}
}

func TestMissingSharedFileSkips(t *testing.T) {
	test := &stopped{TB: t}
	if Shared(test, "no-such-file"); test.how != "skipped" {
		t.Errorf("the test was %q", test.how)
	}
}
