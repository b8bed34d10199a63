//go:build unix

package main

import (
	"net/http"
	"testing"
)

func TestLinkGoesThroughARunningServer(t *testing.T) {
	t.Parallel()
	dir := loaded(t, poets()+"000 ## $xa/../b c\n001 ## $ad$bx$ca$x17\n\n")
	s := startServer(t, "", dir)
	linkWithChoice(t, dir)
	piped(t, "001 1\n200 1# $aT\n700 #1 $3a/../b c$aX\n701 #1 $399$aY\n", "link", "--data", dir, "-o", "-", "-").want(exitDone, "$317$aBor", "$399$aY")
	for _, body := range []string{`[]`, `{"uses": [{"db": "nothing", "id": "1", "count": 1}]}`, `{"uses": [{"db": "conor", "id": "17", "count": -1}]}`} {
		if status, answer := s.request(http.MethodPut, "/api/v1/uses", body); status != http.StatusBadRequest {
			t.Errorf("%s: %d %s", body, status, answer)
		}
	}
}
