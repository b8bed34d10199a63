package syntax

import (
	"errors"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/internal/likeness"
)

func TestAQuestionHasAPhraseForEachClause(t *testing.T) {
	var q Question
	if err := q.Read("PN=Jesih, Mi* NOT CB=Drama", nil); err != nil {
		t.Fatal(err)
	}
	if len(q.Phrases) != 2 || !q.Phrases[0].Truncated() || q.Phrases[0].Negated || !q.Phrases[1].Negated {
		t.Errorf("got %+v", q.Phrases)
	}
	if err := q.Read("Jesih, Milan", nil); err != nil || q.Expr != nil || q.Partial || len(q.Phrases) != 1 || !q.Phrases[0].Inverted {
		t.Errorf("a plain query after an expert one: %+v, %v", q, err)
	}
}

func TestOnlyTheLastWordIsUnfinished(t *testing.T) {
	var q Question
	if err := q.ReadUnfinished("Mil* Jes"); err != nil {
		t.Fatal(err)
	}
	if tokens := q.Phrases[0].Tokens; !q.Partial || tokens[0].Is(likeness.Unfinished) || !tokens[1].Is(likeness.Unfinished) {
		t.Errorf("got %+v", tokens)
	}
}

func TestTooManyWords(t *testing.T) {
	err := new(Question).Read(strings.Repeat("a ", likeness.MaxTokens+1), nil)
	if refusal, ok := errors.AsType[*Error](err); !ok || refusal.Cause != QueryTooLong {
		t.Errorf("got %v", err)
	}
}
