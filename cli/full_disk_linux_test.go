package cli_test

import (
	"net/http"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/tagloom/tagloom/internal/testkit"
)

// A limit on the size of the server's files stands in for the disk, as it needs no privileges.
func TestAFullDiskGives503AndRecovers(t *testing.T) {
	server := testkit.Start(t, newCollection(t).db)
	limitFiles := func(bytes uint64) {
		if err := unix.Prlimit(server.Process.Pid, unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: bytes, Max: unix.RLIM_INFINITY}, nil); err != nil {
			t.Fatal(err)
		}
	}
	wantOutage(t, server, func() { limitFiles(1) }, func() {
		server.Get("/api/v1/record", "item", "before").Want(http.StatusOK).Has("ontology")
		server.Get("/api/v1/keytags").Want(http.StatusOK)
		limitFiles(unix.RLIM_INFINITY)
	})
}
