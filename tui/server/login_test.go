package server

import (
	"crypto/rand"
	"crypto/rsa"
	"encoding/pem"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	gossh "golang.org/x/crypto/ssh"
)

func (l *lab) logIn(config *gossh.ClientConfig) error {
	client, err := gossh.Dial("tcp", l.address.String(), config)
	if err != nil {
		return err
	}
	return client.Close()
}

func TestWindowMayChangeBeforeTheCommand(t *testing.T) {
	l := newLab(t).serve()
	client, _ := l.dial("owner")
	v := &viewer{session: newSession(t, client)}
	v.session.Stdout = v
	_, err := v.session.StdinPipe() // or the explorer would read the end of its input
	must(t, err)
	must(t, v.session.RequestPty("xterm", 24, 80, nil))
	for width := 90; width <= 100; width++ {
		must(t, v.session.WindowChange(30, width))
	}
	go func() { _ = v.session.Shell() }() // it never returns if the server is blocked
	v.Await(t, `┃ {98}┃`)
}

func TestCertificateLogsInOnlyBetweenItsDates(t *testing.T) {
	l := newLab(t).serve()
	certify := func(certificate gossh.Certificate) {
		certificate.Key, certificate.CertType = l.signers["stranger"].PublicKey(), gossh.UserCert
		certificate.ValidPrincipals = []string{"stranger"}
		must(t, certificate.SignCert(rand.Reader, l.signers["owner"]))
		signer, err := gossh.NewCertSigner(&certificate, l.signers["stranger"])
		must(t, err)
		l.signers["certified"] = signer
		l.authorize(l.keyLine("certified"))
	}
	now := uint64(time.Now().Unix())
	for name, c := range map[string]struct {
		certificate gossh.Certificate
		admitted    bool
	}{
		"in force": {gossh.Certificate{ValidAfter: now - 600, ValidBefore: now + 600}, true},
		"for ever": {gossh.Certificate{ValidBefore: gossh.CertTimeInfinity}, true},
		"expired":  {gossh.Certificate{ValidBefore: now - 1}, false},
		"not yet":  {gossh.Certificate{ValidAfter: now + 600, ValidBefore: gossh.CertTimeInfinity}, false},
		"with a forced command": {gossh.Certificate{
			ValidBefore: gossh.CertTimeInfinity,
			Permissions: gossh.Permissions{CriticalOptions: map[string]string{"force-command": "ls"}},
		}, false},
	} {
		certify(c.certificate)
		if err := l.logIn(l.clientConfig("certified")); (err == nil) != c.admitted {
			t.Errorf("%s: got %v, want admitted = %v", name, err, c.admitted)
		}
	}
}

func TestSHA1IsNotOffered(t *testing.T) {
	l := newLab(t)
	key, err := rsa.GenerateKey(rand.Reader, 1024)
	must(t, err)
	block, err := gossh.MarshalPrivateKey(key, "")
	must(t, err)
	l.config.HostKey = filepath.Join(l.home, "host")
	must(t, os.WriteFile(l.config.HostKey, pem.EncodeToMemory(block), 0o600))
	l.signers["rsa"], err = gossh.NewSignerFromKey(key)
	must(t, err)
	l.authorize(l.keyLine("rsa"))
	l.serve()
	must(t, l.logIn(l.clientConfig("rsa")))

	oldSigner, err := gossh.NewSignerWithAlgorithms(l.signers["rsa"].(gossh.AlgorithmSigner), []string{gossh.KeyAlgoRSA})
	must(t, err)
	for refusal, insist := range map[string]func(*gossh.ClientConfig){
		"key exchange": func(c *gossh.ClientConfig) { c.KeyExchanges = []string{"diffie-hellman-group14-sha1"} },
		"host key":     func(c *gossh.ClientConfig) { c.HostKeyAlgorithms = []string{"ssh-rsa"} },
		"MAC": func(c *gossh.ClientConfig) {
			c.Ciphers, c.MACs = []string{"aes128-ctr"}, []string{"hmac-sha1", "hmac-sha1-96"}
		},
		"handshake failed": func(c *gossh.ClientConfig) { c.Auth = []gossh.AuthMethod{gossh.PublicKeys(oldSigner)} },
	} {
		config := l.clientConfig("rsa")
		insist(config)
		if err := l.logIn(config); err == nil || !strings.Contains(err.Error(), refusal) {
			t.Errorf("got %v, want a refusal that says %q", err, refusal)
		}
	}
}
