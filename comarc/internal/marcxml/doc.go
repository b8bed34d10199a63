// Package marcxml answers: how are records read from and written as XML?
//
//	<record>
//	  <leader>00000nx  a2200000   450 </leader>           none in COMARC
//	  <controlfield tag="005">20240131</controlfield>
//	  <datafield tag="200" ind1=" " ind2="1">
//	    <subfield code="a">Bor</subfield>
//	  </datafield>
//	</record>
//
// Elements are known by their local names, so MARCXML, MarcXchange and COMARC
// XML read alike, in a collection or any other envelope. OAI-PMH and SRU have a
// <record> of their own, which its first child tells from a MARC one.
//
// The scanner is this package's own, because encoding/xml would take most of an
// import's time and cannot go on after a broken record. It expands character
// references and the five predefined entities, and nothing that a DOCTYPE declares.
package marcxml
