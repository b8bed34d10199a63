package ber_test

import (
	"bufio"
	"bytes"
	"encoding/asn1"
	"errors"
	"io"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/internal/z3950/ber"
)

func read(message string) (ber.Value, error) {
	return ber.Read(bufio.NewReader(strings.NewReader(message)), ber.Limits{Bytes: 1000, Depth: 8})
}

func TestWritingAgreesWithTheStandardLibrary(t *testing.T) {
	for _, n := range []int{0, 1, -1, 127, 128, -128, -129, 65536, math.MaxInt32, math.MinInt32} {
		text := strings.Repeat("č", n&0xff)
		want, err := asn1.Marshal(struct {
			N    int
			Text []byte `asn1:"tag:216"`
			OID  asn1.ObjectIdentifier
			Yes  bool           `asn1:"tag:12"`
			Bits asn1.BitString `asn1:"tag:4"`
		}{n, []byte(text), asn1.ObjectIdentifier{1, 2, 840, 10003}, true, asn1.BitString{Bytes: []byte{0x80, 0x02}, BitLength: 16}})
		if err != nil {
			t.Fatal(err)
		}
		got := ber.New(ber.Sequence, ber.Int(ber.Integer, n), ber.Value{}, ber.String(216, text),
			ber.OID(ber.ObjectIdentifier, "1.2.840.10003"), ber.Bool(12, true), ber.Bits(4, 0, 14)).Append(nil)
		if !bytes.Equal(got, want) {
			t.Errorf("wrote % x\n want % x", got, want)
		}
		v, err := read(string(want))
		if err != nil || v.First().Int() != n || v.Get(216).Text() != text || v.Get(ber.ObjectIdentifier).OID() != "1.2.840.10003" ||
			!v.Get(12).Bool() || !v.Get(4).Bit(14) || v.Get(4).Bit(13) || v.Get(4).Bit(99) {
			t.Errorf("read %+v, %v from % x", v, err, want)
		}
	}
}

func TestWhatOnlyBERAllows(t *testing.T) {
	v, err := read("\xb4\x80" + "\xa2\x80\x04\x01B\x04\x02or\x00\x00" + "\x85\x82\x00\x09\x01\x00\x00\x00\x00\x00\x00\x00\x00" + "\x00\x00")
	if err != nil || v.Tag != 20 || v.Get(2).Text() != "Bor" || v.Get(5).Int() != math.MaxInt32 {
		t.Errorf("read %+v, %v", v, err)
	}
}

func TestRefusals(t *testing.T) {
	for message, want := range map[string]error{
		"":                         io.EOF,
		"\xb4\x05\x82\x03B":        io.ErrUnexpectedEOF,
		"\xb4\x84\x7f\xff\xff\xff": ber.ErrTooLarge,
		"\xb4\x89\xff\xff\xff\xff\xff\xff\xff\xff\xff": ber.ErrTooLarge,
		"\xb4\x80" + strings.Repeat("\x82\x00", 600):   ber.ErrTooLarge,
		strings.Repeat("\xa1\x80", 9):                  ber.ErrTooDeep,
		"\x82\x80":                                     ber.ErrMalformed,
		"\xb4\x02\x82\x01B":                            ber.ErrMalformed,
		"\xb4\x02\x00\x00":                             ber.ErrMalformed,
		"\xbf\xff\xff\xff\xff\xff\x01\x00":             ber.ErrMalformed,
	} {
		if _, err := read(message); !errors.Is(err, want) {
			t.Errorf("% .20x: %v, want %v", message, err, want)
		}
	}
}

// Whatever is read can be written, and reads the same again.
func FuzzRead(f *testing.F) {
	f.Add("\xb4\x80\xa2\x80\x04\x01B\x00\x00\x9f\x81\x58\x81\x01x\x00\x00")
	f.Add("\x30\x05\x06\x03\x2a\x86\x48")
	f.Fuzz(func(t *testing.T, message string) {
		v, err := read(message)
		if err != nil {
			return
		}
		v.Int()
		v.OID()
		v.Text()
		if again, err := read(string(v.Append(nil))); !errors.Is(err, ber.ErrTooLarge) && (err != nil || !reflect.DeepEqual(again, v)) {
			t.Fatalf("%+v came back as %+v, %v", v, again, err)
		}
	})
}
