package server

import (
	"bytes"
	"cmp"
	"crypto/ed25519"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/charmbracelet/ssh"
	gossh "golang.org/x/crypto/ssh"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/tui/internal/host"
)

// harmless are the options of authorized_keys that forbid only what is never offered.
var harmless = []string{"no-agent-forwarding", "no-port-forwarding", "no-user-rc", "no-x11-forwarding"}

// readAuthorizedKeys returns the users of a file by their keys' fingerprints. With
// an error that names the first bad line, it returns those of the good lines.
func readAuthorizedKeys(path string) (users map[string]host.User, fault error) {
	const fix = "put each user's public key, such as id_ed25519.pub, on a line of its own"
	if path == "" {
		return nil, &dataset.InputError{Cause: "nobody could log in", Fix: "name a file of public keys with --authorized-keys"}
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, &dataset.InputError{File: path, Cause: cause(err), Fix: fix}
	}
	users = map[string]host.User{}
	for i, line := range bytes.Split(data, []byte("\n")) {
		line = bytes.TrimSpace(line)
		if len(line) == 0 || line[0] == '#' {
			continue
		}
		key, comment, options, _, err := gossh.ParseAuthorizedKey(line)
		options = slices.DeleteFunc(options, func(option string) bool { return slices.Contains(harmless, strings.ToLower(option)) })
		if certificate, ok := key.(*gossh.Certificate); ok {
			options = append(options, slices.Sorted(maps.Keys(certificate.CriticalOptions))...)
		}
		switch {
		case err != nil:
			fault = cmp.Or[error](fault, &dataset.InputError{File: path, Line: i + 1, Cause: "this is not a public key", Fix: fix})
		case len(options) > 0: // to ignore it would let in more than its writer meant to
			fault = cmp.Or[error](fault, &dataset.InputError{
				File: path, Line: i + 1, Cause: fmt.Sprintf("the option %q is not supported", options[0]), Fix: "remove the option or the key",
			})
		default:
			fingerprint := gossh.FingerprintSHA256(key)
			users[fingerprint] = host.User{Name: cmp.Or(displayName(comment), fingerprint[:15]), Key: fingerprint}
		}
	}
	if len(users) == 0 && fault == nil {
		fault = &dataset.InputError{File: path, Cause: "there are no keys, so nobody could log in", Fix: fix}
	}
	return users, fault
}

func displayName(comment string) string {
	name := slices.DeleteFunc([]rune(comment), func(r rune) bool { return !unicode.IsPrint(r) })
	return string(name[:min(len(name), 32)])
}

// user looks a key up afresh, so that adding or removing one needs no restart.
func (s *Server) user(key ssh.PublicKey) (host.User, bool) {
	users, err := readAuthorizedKeys(s.config.AuthorizedKeys)
	if err != nil {
		s.log.Warn("authorized keys", "error", err)
	}
	user, known := users[gossh.FingerprintSHA256(key)]
	if known && !inForce(key, time.Now()) {
		s.log.Info("certificate out of date", "user", user.Name)
		return host.User{}, false
	}
	return user, known
}

// inForce reports whether a key may be used now. Only certificates have dates.
func inForce(key ssh.PublicKey, now time.Time) bool {
	certificate, ok := key.(*gossh.Certificate)
	seconds := uint64(now.Unix())
	return !ok || certificate.ValidAfter <= seconds && seconds < certificate.ValidBefore
}

func (s *Server) authorize(ctx ssh.Context, key ssh.PublicKey) bool {
	_, known := s.user(key)
	if !known {
		s.log.Info("unknown key", "key", gossh.FingerprintSHA256(key), "from", ctx.RemoteAddr())
	}
	return known
}

// withHostKey is the option that loads the host key, making it on first use.
func (s *Server) withHostKey(server *ssh.Server) error {
	path := s.config.HostKey
	bad := func(cause string) error {
		return &dataset.InputError{File: path, Cause: "cannot use this host key: " + cause, Fix: "name another file with --host-key"}
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = makeHostKey(path)
	case err == nil && info.Mode().IsRegular() && info.Mode().Perm()&0o077 != 0 && runtime.GOOS != "windows":
		s.log.Warn("others could read the host key; setting its mode to 0600", "path", path)
		err = os.Chmod(path, 0o600)
	}
	if err != nil {
		return bad(cause(err))
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return bad(cause(err))
	}
	signer, err := gossh.ParsePrivateKey(data)
	if err != nil {
		return bad(err.Error())
	}
	signer, err = signWithoutSHA1(signer)
	if err != nil {
		return bad(err.Error())
	}
	s.fingerprint = gossh.FingerprintSHA256(signer.PublicKey())
	server.AddHostKey(signer)
	return nil
}

func makeHostKey(path string) error {
	_, key, err := ed25519.GenerateKey(nil)
	if err != nil {
		return err
	}
	block, err := gossh.MarshalPrivateKey(key, "urwort")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	draft, err := os.CreateTemp(filepath.Dir(path), ".host_key") // with mode 0600 from the start
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	if err := cmp.Or(pem.Encode(draft, block), draft.Sync(), draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), path)
}
