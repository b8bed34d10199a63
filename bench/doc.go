// Bench answers: how fast is searchd on a national authority file?
//
//	go run ./bench --size 1000000
//
// It builds searchd, invents a file and its readers' queries from a seed,
// imports the file, and measures the server over loopback. Where a JDK and
// Lucene 8 are installed, Peer.java does the same work for comparison. The
// figures go to standard output as a Markdown table.
//
//	go run ./bench --pgo cmd/searchd/default.pgo
//
// runs the same import and load to renew the profile that guides the compiler.
//
// Load is a closed loop from this process, which shares the machine with the
// server, so compare figures within one run. Memory is read from Linux's /proc.
package main
