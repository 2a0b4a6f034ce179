package server

import (
	"errors"
	"slices"
	"strings"

	"github.com/charmbracelet/ssh"
	gossh "golang.org/x/crypto/ssh"
)

// withoutSHA1 is the option that offers no algorithm built on SHA-1. The library's
// defaults have several, and its list of supported ones still has hmac-sha1.
func withoutSHA1(server *ssh.Server) error {
	server.ServerConfigCallback = func(ssh.Context) *gossh.ServerConfig {
		supported := gossh.SupportedAlgorithms()
		return &gossh.ServerConfig{
			Config: gossh.Config{
				KeyExchanges: slices.DeleteFunc(supported.KeyExchanges, usesSHA1),
				MACs:         slices.DeleteFunc(supported.MACs, usesSHA1),
				Ciphers:      supported.Ciphers,
			},
			PublicKeyAuthAlgorithms: supported.PublicKeyAuths,
		}
	}
	return nil
}

func usesSHA1(algorithm string) bool { return strings.Contains(algorithm, "sha1") }

// signWithoutSHA1 limits a host key to signatures made with SHA-2.
func signWithoutSHA1(key gossh.Signer) (gossh.Signer, error) {
	chooser, canChoose := key.(gossh.AlgorithmSigner)
	switch key.PublicKey().Type() {
	case "ssh-dss":
		return nil, errors.New("a DSA key can only sign with SHA-1")
	case gossh.KeyAlgoRSA:
		if !canChoose {
			return nil, errors.New("this RSA key can only sign with SHA-1")
		}
		return gossh.NewSignerWithAlgorithms(chooser, []string{gossh.KeyAlgoRSASHA512, gossh.KeyAlgoRSASHA256})
	}
	return key, nil
}
