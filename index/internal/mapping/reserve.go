package mapping

// Reserve is how much address space to map a file with at the start. It takes
// no memory. To map more, bbolt would wait for its slowest reader, such as a
// backup, and hold up all the others meanwhile. A file that is only read never
// grows.
func Reserve(readOnly bool) int {
	if readOnly {
		return 0
	}
	return roomToGrow()
}
