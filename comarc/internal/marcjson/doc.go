// Package marcjson answers: how are records read from and written as MARC-in-JSON?
//
//	{"leader": "00000nx  a2200000   450 ",
//	 "fields": [
//	   {"005": "20240131"},
//	   {"200": {"ind1": " ", "ind2": "1", "subfields": [{"a": "Bor"}, {"b": "Matej"}]}}]}
//
// A file is an array of such objects, or the objects one after another. They
// are written one to a line, without a leader if the record has none.
package marcjson
