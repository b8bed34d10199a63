package reconcile_test

import (
	"bytes"
	"encoding/json"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/web/internal/webtest"
)

const names = `
000 ## $xbor
001 ## $an$bx$ca
010 ## $a0000000121032683
190 11 $a1913$b04$c14
200 #1 $aBor$bMatej$f1913-1993$r90001
300 0# $aPesnik <script>alert(1)</script>
400 #1 $5f$aPavšič$bVladimir
830 ## $aSkrivnostnik

000 ## $xelder
001 ## $an$bx$ca
200 #1 $aBartol$bTomaž$f1962-

000 ## $xyounger
001 ## $an$bx$ca
200 #1 $aBartol$bTomaž$f1968-$r90002

000 ## $x90002
001 ## $an$bx$ca
200 #1 $aVetrnica$bMojca

000 ## $xgone
001 ## $ad$bx$ca$xbor
200 #1 $aBor$bM.

000 ## $xark:/1/a b
001 ## $an$bx$cc
215 ## $aBor
`

const subjects = `
000 ## $x1
001 ## $an$bx$cj
250 ## $aDrevesa

000 ## $x2
001 ## $an$bx$cj
250 ## $aBori
550 ## $31$5g$aDrevesa
`

// serve names a database like one of the service's own paths.
func serve(t *testing.T) *webtest.Server {
	t.Helper()
	s := webtest.New(t, testenv.Records(t, names)...)
	s.Put(t, "suggest", testenv.Records(t, subjects)...)
	return s
}

func post(t *testing.T, s *webtest.Server, path, field, value string) webtest.Reply {
	t.Helper()
	return s.Do(t, http.MethodPost, path, url.Values{field: {value}}.Encode(), "Content-Type: application/x-www-form-urlencoded")
}

// decode checks a reply against the published schema, where that is at hand, and reads it.
func decode[T any](t *testing.T, reply webtest.Reply, schema string) (into T) {
	t.Helper()
	if err := json.Unmarshal([]byte(reply.Body), &into); err != nil || reply.Status != http.StatusOK {
		t.Fatalf("%d %v: %s", reply.Status, err, reply.Body)
	}
	if reply.Header.Get("Access-Control-Allow-Origin") != "*" {
		t.Error("other origins cannot read the reply")
	}
	t.Run("schema", func(t *testing.T) {
		if err := validate(t, schema, reply.Body); err != nil {
			t.Errorf("%v\n%s", err, reply.Body)
		}
	})
	return into
}

func validate(t *testing.T, schema, document string) error {
	t.Helper()
	dir := testenv.Shared(t, "protocols", "reconciliation-0.2", "schemas")
	compiler := jsonschema.NewCompiler()
	compiler.DefaultDraft(jsonschema.Draft7)
	var id string
	// Only these two are referred to by the others.
	for _, name := range []string{"openapi", "type", schema} {
		text, err := os.ReadFile(filepath.Join(dir, name+".json"))
		must(t, err)
		parsed, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
		must(t, err)
		members := parsed.(map[string]any)
		delete(members, "$schema") // they name "the latest draft", which was then the seventh
		id = strings.TrimSuffix(members["$id"].(string), "#")
		must(t, compiler.AddResource(id, parsed))
	}
	compiled, err := compiler.Compile(id)
	must(t, err)
	instance, err := jsonschema.UnmarshalJSON(strings.NewReader(document))
	must(t, err)
	return compiled.Validate(instance)
}

func TestTheSchemasCanRefuse(t *testing.T) {
	if validate(t, "reconciliation-result-batch", `{"q": {"result": [{"name": "no id", "score": 1}]}}`) == nil {
		t.Error("a candidate without an id is valid")
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

type candidate struct {
	ID, Name, Description string
	Score                 float64
	Match                 bool
}

// batch is a reply to queries, and listing one from a suggest service.
type (
	batch   map[string]listing
	listing struct {
		Result []candidate
		Error  string
	}
)

// String lists the ids, with ! after a match.
func (l listing) String() string {
	var ids []string
	for _, c := range l.Result {
		if c.Match {
			c.ID += "!"
		}
		ids = append(ids, c.ID)
	}
	return strings.Join(ids, " ")
}
