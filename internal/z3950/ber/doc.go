// Package ber answers: which values does this message in ASN.1's Basic Encoding
// Rules hold?
//
// encoding/asn1 reads only the stricter DER, and so refuses the indefinite
// lengths that Z39.50 clients send. A value is a tag, a length and the content:
//
//	tag      2 bits of class, 1 bit "constructed", 5 bits of number;
//	         31 there means that the number follows, 7 bits to a byte
//	length   one byte below 128; or 128+n and then n bytes; or 128 alone, for
//	         constructed content that ends at two zero bytes
//	content  bytes, or further values if constructed
package ber
