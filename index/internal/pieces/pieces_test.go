package pieces

import (
	"bytes"
	"fmt"
	"testing"
)

func TestEveryPieceIsSpelledAsItWasWritten(t *testing.T) {
	w := NewWriter(&Dictionary{starts: []uint32{0}}, 2)
	var text, written []byte
	for n := range maxPieces + 10 {
		piece := fmt.Appendf(nil, "%d ", n)
		if n%1000 == 0 {
			piece = bytes.Repeat(piece, n/1000)
		}
		for range 3 {
			text, written = append(text, piece...), w.Append(written, piece)
		}
	}
	if got := w.Dictionary().Spell(nil, written); !bytes.Equal(got, text) {
		t.Error("the text came back changed")
	}
	if size := w.dictionary.size(); size < maxPieces-500 || len(written) >= len(text) {
		t.Errorf("%d pieces have codes, and %d bytes take %d", size, len(text), len(written))
	}
}
