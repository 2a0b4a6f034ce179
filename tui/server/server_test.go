package server

import (
	"context"
	"crypto/ed25519"
	"encoding/pem"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/charmbracelet/ssh"
	gossh "golang.org/x/crypto/ssh"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/testenv"
	"github.com/urwort/urwort/internal/testterm"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/store"
	"github.com/urwort/urwort/tui/internal/host"
	"github.com/urwort/urwort/tui/workspace"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A lab is a folder with one table, three keys of which two are authorized, and
// a server of it on loopback.
type lab struct {
	t       testing.TB
	home    string // holds the keys, and the served folder
	config  Config
	signers map[string]gossh.Signer

	server  *Server
	address *net.TCPAddr
	stop    func()
}

func newLab(t testing.TB) *lab {
	home := t.TempDir()
	l := &lab{t: t, home: home, signers: map[string]gossh.Signer{}, config: Config{
		Dir: filepath.Join(home, "served"), AuthorizedKeys: filepath.Join(home, "authorized"), Training: store.Options{Threads: 1},
	}}
	for _, name := range []string{"owner", "guest", "stranger"} {
		_, key, err := ed25519.GenerateKey(nil)
		must(t, err)
		block, err := gossh.MarshalPrivateKey(key, "")
		must(t, err)
		must(t, os.WriteFile(filepath.Join(home, name), pem.EncodeToMemory(block), 0o600))
		l.signers[name], err = gossh.NewSignerFromKey(key)
		must(t, err)
	}
	l.authorize(l.keyLine("owner") + l.keyLine("guest"))
	table, err := os.ReadFile(filepath.Join(testenv.Root(t), "testdata", "small.tsv"))
	must(t, err)
	must(t, os.Mkdir(l.config.Dir, 0o777))
	must(t, os.WriteFile(filepath.Join(l.config.Dir, "small.tsv"), table, 0o666))
	return l
}

func (l *lab) keyLine(name string) string {
	return fmt.Sprintln(strings.TrimSpace(string(gossh.MarshalAuthorizedKey(l.signers[name].PublicKey()))), name)
}

func (l *lab) authorize(lines string) {
	must(l.t, os.WriteFile(l.config.AuthorizedKeys, []byte(lines), 0o600))
}

// serve starts a server, after letting adjust change it.
func (l *lab) serve(adjust ...func(*Server)) *lab {
	server, err := New(l.config)
	must(l.t, err)
	for _, change := range adjust {
		change(server)
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(l.t, err)
	ctx, cancel := context.WithCancel(l.t.Context())
	served := make(chan error)
	go func() { served <- server.Serve(ctx, listener) }()
	l.server, l.address = server, listener.Addr().(*net.TCPAddr)
	l.stop = sync.OnceFunc(func() {
		cancel()
		must(l.t, <-served)
	})
	l.t.Cleanup(l.stop)
	return l
}

// train starts a run that no test will see the end of, and leaves it.
func (l *lab) train() string {
	settings := recon.DefaultSettings()
	settings.Preset, settings.Model, settings.Iterations = recon.PresetPaper, recon.ModelClassical, 10_000
	visit := l.server.host.Visit(host.User{})
	defer visit.End()
	run, err := visit.Start(l.t.Context(), workspace.Request{Path: "small.tsv", Options: dataset.Options{Gold: "Latin"}, Settings: settings})
	must(l.t, err)
	return run.Folder
}

func (l *lab) awaitProgress(run string) {
	l.t.Helper()
	testterm.AwaitProgress(l.t, filepath.Join(l.config.Dir, run))
}

func (l *lab) awaitSessions(n int) {
	l.t.Helper()
	testterm.Eventually(l.t, func() bool { return len(l.server.sessions) == n }, func() string { return fmt.Sprint(n, " sessions") })
}

func TestKeysThatCannotBeHonouredAreRefused(t *testing.T) {
	l := newLab(t)
	for lines, want := range map[string]string{
		"# nobody\n\n":                          "there are no keys",
		l.keyLine("owner") + "ssh-rsa oops\n":   "authorized:2: this is not a public key",
		`from="10.0.0.1" ` + l.keyLine("owner"): `authorized:1: the option "from=`,
		"cert-authority " + l.keyLine("owner"):  "not supported",
	} {
		l.authorize(lines)
		_, err := New(l.config)
		if _, ok := errors.AsType[*dataset.InputError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", lines, err, want)
		}
	}
	l.authorize("# the lab\r\nno-port-forwarding,no-X11-forwarding " + strings.TrimSpace(l.keyLine("owner")) + "\x1b[2J\r\n")
	users, err := readAuthorizedKeys(l.config.AuthorizedKeys)
	if name := users[gossh.FingerprintSHA256(l.signers["owner"].PublicKey())].Name; err != nil || name != "owner[2J" {
		t.Errorf("got %v, %v", users, err)
	}
}

func TestHostKeyIsKeptAndPrivate(t *testing.T) {
	l := newLab(t)
	path := filepath.Join(l.config.Dir, ".urwort", "host_key")
	var fingerprints [2]string
	for i := range fingerprints {
		server, err := New(l.config)
		must(t, err)
		server.Close()
		fingerprints[i] = server.Fingerprint()
		info, err := os.Stat(path)
		must(t, err)
		if info.Mode().Perm() != 0o600 && runtime.GOOS != "windows" {
			t.Errorf("start %d: mode %v", i, info.Mode())
		}
		must(t, os.Chmod(path, 0o644))
	}
	if fingerprints[0] != fingerprints[1] {
		t.Errorf("the key changed: %v", fingerprints)
	}
}

func TestSessionPanicSparesTheRest(t *testing.T) {
	l := newLab(t).serve(func(s *Server) {
		sound := s.ssh.Handler
		s.ssh.Handler = s.contain(func(sess ssh.Session) {
			if sess.RawCommand() == "crash" {
				panic("on purpose")
			}
			sound(sess)
		})
	})
	run := l.train()
	client, _ := l.dial("owner")
	if output, err := newSession(t, client).CombinedOutput("crash"); err == nil || !strings.Contains(string(output), "this session crashed") {
		t.Errorf("got %s, %v", output, err)
	}
	l.awaitProgress(run)
	if output, err := newSession(t, client).Output("ls"); err != nil || !strings.Contains(string(output), "running") {
		t.Errorf("got %s, %v", output, err)
	}
}
