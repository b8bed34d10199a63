package remote

import (
	"encoding/json"
	"errors"
	"net"
	"os"
	"path/filepath"
)

const addressFile = "server"

// Server is what a running server says of itself.
type Server struct {
	URL      string `json:"url"`
	PID      int    `json:"pid"`
	ReadOnly bool   `json:"readOnly"`
}

// LocalURL is where a listener is reached from its own machine.
func LocalURL(addr net.Addr) string {
	if tcp, ok := addr.(*net.TCPAddr); ok && tcp.IP.IsUnspecified() {
		addr = &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: tcp.Port}
	}
	return "http://" + addr.String()
}

// Announce lets [Find] find this process until it withdraws or dies.
func Announce(dir string, s Server) (withdraw func(), err error) {
	path := filepath.Join(dir, addressFile)
	file, err := os.CreateTemp(dir, addressFile+".*")
	if err != nil {
		return nil, err
	}
	err = errors.Join(json.NewEncoder(file).Encode(s), file.Chmod(0o640), hold(file))
	if err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		file.Close()
		os.Remove(file.Name())
		return nil, err
	}
	return func() {
		// Read-only servers may share a directory; the last to start is listed.
		if listed, ok := Find(dir); ok && listed == s {
			os.Remove(path)
		}
		file.Close()
	}, nil
}

// Find returns the server that is running on a data directory. The address of
// one that was killed is ignored: the port may since have gone to a program
// that must not be sent the key.
func Find(dir string) (s Server, running bool) {
	file, err := os.Open(filepath.Join(dir, addressFile))
	if err != nil {
		return Server{}, false
	}
	defer file.Close()
	if !isHeld(file) || json.NewDecoder(file).Decode(&s) != nil {
		return Server{}, false
	}
	return s, true
}
