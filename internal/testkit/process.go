package testkit

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"syscall"
	"testing"
)

// program is built once for all of a package's tests.
type program struct {
	name, folder string

	once   sync.Once
	path   string
	output []byte
	err    error
}

var tagloom = program{name: "tagloom"}

func (p *program) build(t testing.TB) string {
	t.Helper()
	p.once.Do(func() {
		p.path = filepath.Join(Root(t), ".cache", p.name)
		// Packages are tested side by side, and one must not replace the file as another starts it.
		var lock *os.File
		if lock, p.err = os.Open(filepath.Join(Root(t), p.folder, "main.go")); p.err != nil {
			return
		}
		defer lock.Close()
		if p.err = syscall.Flock(int(lock.Fd()), syscall.LOCK_EX); p.err != nil {
			return
		}
		build := exec.Command("go", "build", "-o", p.path, ".")
		build.Dir = filepath.Join(Root(t), p.folder)
		p.output, p.err = build.CombinedOutput()
	})
	if p.err != nil {
		t.Fatalf("go build: %v\n%s", p.err, p.output)
	}
	return p.path
}

// Binary builds the program, and returns its path.
func Binary(t testing.TB) string {
	t.Helper()
	return tagloom.build(t)
}

// Command prepares to run the program, without the TAGLOOM_* variables of whoever runs the tests.
func Command(t testing.TB, args ...string) *exec.Cmd {
	t.Helper()
	cmd := exec.Command(Binary(t), args...)
	for _, variable := range os.Environ() {
		if !strings.HasPrefix(variable, "TAGLOOM_") {
			cmd.Env = append(cmd.Env, variable)
		}
	}
	return cmd
}

// Tagloom runs the program, which must succeed, and returns its standard output.
func Tagloom(t testing.TB, args ...string) string {
	t.Helper()
	cmd := Command(t, args...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("tagloom %s: %v\n%s", strings.Join(args, " "), err, &stderr)
	}
	return string(output)
}

// AdminKey is the key of every server that Start starts.
const AdminKey = "an-admin-key-for-tests"

// Process is the program, running.
type Process struct {
	*exec.Cmd
	// Client is an admin's, where the process is a server.
	Client
	output lockedBuffer
	ended  chan struct{}
	err    error
}

// Launch starts a command, and kills it when the test ends.
func Launch(t testing.TB, cmd *exec.Cmd) *Process {
	t.Helper()
	p := &Process{Cmd: cmd, ended: make(chan struct{})}
	cmd.Stdout, cmd.Stderr = &p.output, &p.output
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		p.err = cmd.Wait()
		close(p.ended)
	}()
	t.Cleanup(p.Kill)
	return p
}

// Start runs "serve" on a free loopback port, and waits until it listens.
func Start(t testing.TB, db string, flags ...string) *Process {
	t.Helper()
	cmd := Command(t, append([]string{"serve", "--addr", "127.0.0.1:0", "--db", db}, flags...)...)
	cmd.Env = append(cmd.Env, "TAGLOOM_ADMIN_KEY="+AdminKey)
	p := Launch(t, cmd)
	p.Client = Client{T: t, URL: p.Await(t, `Tagloom is at (\S+)\n`), Key: AdminKey}
	return p
}

// Await waits for the process to print a match, and returns the match's last group.
func (p *Process) Await(t testing.TB, pattern string) string {
	t.Helper()
	var match []string
	Eventually(t, "the program prints "+pattern, func() bool {
		ended := p.Ended()
		if match = regexp.MustCompile(pattern).FindStringSubmatch(p.Printed()); match == nil && ended {
			t.Fatalf("the program ended (%v) without printing %s:\n%s", p.err, pattern, p.Printed())
		}
		return match != nil
	})
	return match[len(match)-1]
}

// Printed is the output and the log so far.
func (p *Process) Printed() string { return p.output.String() }

// Ended says whether the process has ended.
func (p *Process) Ended() bool {
	select {
	case <-p.ended:
		return true
	default:
		return false
	}
}

// Exit waits for the process to end, and returns nil if it succeeded.
func (p *Process) Exit() error {
	<-p.ended
	return p.err
}

// Kill ends the process as kill -9 does.
func (p *Process) Kill() {
	_ = p.Process.Kill() // it may have ended already
	<-p.ended
}

type lockedBuffer struct {
	mu     sync.Mutex
	buffer bytes.Buffer
}

func (b *lockedBuffer) Write(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.buffer.Write(p)
}

func (b *lockedBuffer) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.buffer.String()
}
