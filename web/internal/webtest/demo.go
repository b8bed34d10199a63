package webtest

import (
	"testing"

	"github.com/kazalka/kazalka/internal/demo"
	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/web"
)

// Demo serves the sample databases, conor and sgc.
func Demo(t testing.TB) *Server {
	t.Helper()
	s := Start(t, web.Config{})
	s.PutDemo(t)
	return s
}

// PutDemo stores the sample databases.
func (s *Server) PutDemo(t testing.TB) {
	t.Helper()
	for _, db := range demo.Databases() {
		s.Put(t, db.Name, testenv.Records(t, db.Text)...)
	}
}
