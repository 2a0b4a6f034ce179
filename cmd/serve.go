package cmd

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/tui/server"
)

const loopback = "127.0.0.1"

func newServeCommand() *cobra.Command {
	var device deviceFlags
	var listen string
	config := server.Config{MaxConnections: server.DefaultMaxConnections, MaxTraining: server.DefaultMaxTraining, MaxQueued: server.DefaultMaxQueued}
	command := &cobra.Command{
		Use:   "serve --authorized-keys FILE --dir DIR",
		Short: "Serve the explorer over SSH",
		Long: `Serve a folder of tables and runs over SSH. Users start runs, leave, come back to
them still training, and watch each other's. 'ssh HOST help' lists their commands.

Only the listed public keys are admitted. There is no shell and no forwarding, and
users reach nothing outside the folder. Ctrl-C and SIGTERM save every run and exit.`,
		Example: `  urwort serve --authorized-keys ~/.ssh/authorized_keys --dir lab
  urwort serve --listen 0.0.0.0:2222 --authorized-keys keys --dir lab --max-training 4`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			ctx, stop := outliveTerminal(command.Context())
			defer stop()
			address, err := listenAddress(listen)
			if err != nil {
				return err
			}
			if config.Dir == "" && config.AuthorizedKeys != "" {
				return &dataset.InputError{Cause: "there is no folder to serve", Fix: "name one with --dir"}
			}
			config.Training, config.Log = device.options, slog.New(slog.NewTextHandler(command.ErrOrStderr(), nil))
			s, err := server.New(config)
			if err != nil {
				return err
			}
			defer s.Close()
			listener, err := net.Listen("tcp", address)
			if err != nil {
				return fmt.Errorf("cannot listen on %s: %w; choose another address with --listen", address, cmp.Or(errors.Unwrap(err), err))
			}
			config.Log.Info("listening", "address", listener.Addr(), "dir", config.Dir, "host_key", s.Fingerprint(),
				"max_connections", config.MaxConnections, "max_training", config.MaxTraining, "max_queued", config.MaxQueued)
			return s.Serve(ctx, listener)
		},
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&listen, "listen", loopback+":2222", "the `ADDR` to listen on; a port alone means loopback")
	flags.StringVar(&config.AuthorizedKeys, "authorized-keys", "", "the `FILE` of public keys to admit")
	flags.StringVar(&config.Dir, "dir", "", "the `DIR` of tables and runs")
	flags.StringVar(&config.HostKey, "host-key", "", "the host key's `FILE`, made if missing (default DIR/.urwort/host_key)")
	flags.Var(count{&config.MaxConnections, 1, 10_000}, "max-connections", "at most `N` connections at once")
	flags.Var(count{&config.MaxTraining, 1, 10_000}, "max-training", "at most `N` runs training at once")
	flags.Var(count{&config.MaxQueued, 1, 10_000}, "max-queued", "at most `N` runs waiting for their turn")
	device.register(command)
	return command
}

// listenAddress fills in a missing host with loopback, where Go would take it for every interface.
func listenAddress(listen string) (string, error) {
	name, port, err := net.SplitHostPort(listen)
	if err != nil {
		name, port = "", listen
	}
	if _, err := strconv.ParseUint(port, 10, 16); err != nil {
		return "", &dataset.InputError{Cause: fmt.Sprintf("--listen cannot be %q", listen), Fix: "give HOST:PORT, or a port alone for loopback"}
	}
	return net.JoinHostPort(cmp.Or(name, loopback), port), nil
}
