package server

import (
	"errors"
	"fmt"
	"io"

	"github.com/charmbracelet/ssh"
	"github.com/charmbracelet/wish"
	"github.com/spf13/pflag"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon/export"
	"github.com/urwort/urwort/tui/internal/host"
)

const usage = `This is urwort, not a shell.

  ssh HOST                          list tables and runs, and explore them
  ssh -t HOST open [RUN]            the same, or go straight to a run
              [--ascii] [--theme dark|light]
  ssh HOST ls                       list the runs
  ssh HOST export RUN [--format F]  write results to standard output, as tsv
                                    (the default), csv, xlsx, json, lingpy, cldf or html
`

// dispatch is the innermost middleware: it runs the command that a session asks for.
func (s *Server) dispatch(ssh.Handler) ssh.Handler {
	return func(raw ssh.Session) {
		sess := raw.(*session)
		user, known := s.user(sess.PublicKey())
		if !known { // a connection can outlast its key, and open more sessions
			wish.Fatalln(sess, "urwort: this key is no longer authorized")
			return
		}
		log := s.log.With("user", user.Name, "from", sess.RemoteAddr())
		log.Info("connected", "command", sess.RawCommand())
		status := 0
		err := s.execute(sess, user)
		if errors.Is(err, pflag.ErrHelp) {
			wish.Print(sess, usage)
		} else if err != nil {
			log, status = log.With("error", err), 1
			if _, bad := errors.AsType[*dataset.InputError](err); bad {
				status = 2
			}
			wish.Errorln(sess, "urwort:", err)
		}
		log.Info("disconnected")
		_ = sess.Exit(status) // the client may have gone
	}
}

func (s *Server) execute(sess *session, user host.User) error {
	words := sess.Command()
	if sess.RawCommand() == "" {
		words = []string{"open"}
	}
	if len(words) == 0 {
		return misuse("cannot read the command %q", sess.RawCommand())
	}
	flags := pflag.NewFlagSet(words[0], pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	parse := func(least, most int) error {
		err := flags.Parse(words[1:])
		switch {
		case errors.Is(err, pflag.ErrHelp):
			return err
		case err != nil:
			return misuse("%v", err)
		case flags.NArg() < least:
			return misuse("%s needs the name of a run", words[0])
		case flags.NArg() > most:
			return misuse("%s does not expect %q", words[0], flags.Arg(most))
		}
		return nil
	}
	switch words[0] {
	case "open":
		ascii, theme := flags.Bool("ascii", false, ""), flags.String("theme", "auto", "")
		if err := parse(0, 1); err != nil {
			return err
		}
		if *theme != "auto" && *theme != "dark" && *theme != "light" {
			return misuse("--theme cannot be %q", *theme)
		}
		return s.explore(sess, user, flags.Arg(0), *theme, *ascii)
	case "ls":
		if err := parse(0, 0); err != nil {
			return err
		}
		return host.WriteRuns(sess, s.host.Runs("."))
	case "export":
		format := flags.String("format", string(export.TSV), "")
		if err := parse(1, 1); err != nil {
			return err
		}
		return s.export(sess, flags.Arg(0), export.Format(*format))
	case "help", "--help", "-h":
		return pflag.ErrHelp
	}
	return misuse("there is no shell here, and no command %q", words[0])
}

func misuse(format string, args ...any) error {
	return &dataset.InputError{Cause: fmt.Sprintf(format, args...), Fix: "'ssh HOST help' lists the commands: open, ls and export"}
}

func (s *Server) export(sess *session, name string, format export.Format) error {
	if err := format.Validate(); err != nil {
		return err
	}
	if sess.terminal != nil && (format == export.XLSX || format == export.CLDF) {
		return &dataset.InputError{Cause: "a terminal would corrupt " + string(format), Fix: "leave out -t, and send the output to a file"}
	}
	saved, err := s.host.Load(name)
	if err != nil {
		return err
	}
	if notice := saved.Snapshot.Notice; notice != "" {
		wish.Errorln(sess, "urwort:", notice)
	}
	if result := saved.Snapshot.Result(); result.Planned() > 0 {
		wish.Errorf(sess, "urwort: the run is not finished: this is iteration %d of %d\n", result.Number, result.Number+result.Planned())
	}
	return export.WriteContext(sess.ctx, sess, format, export.Result{Snapshot: saved.Snapshot, Gold: saved.Gold, Wordlist: saved.Wordlist})
}
