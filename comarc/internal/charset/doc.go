// Package charset answers: which characters do these bytes stand for?
//
// Files lie about their encoding, and one file may mix several, so a [Chooser]
// decides for each record. Valid UTF-8 is UTF-8. Anything else is read in every
// likely [Set], and the reading that looks most like the words of one language
// wins; what the file declares only breaks ties. A record that reads as words in
// no set is refused.
package charset
