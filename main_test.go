package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/urwort/urwort/internal/testenv"
)

// TestMain puts the test binary on PATH as urwort.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"urwort": main})
}

// TestScripts runs testdata/script/*.txtar. Besides testscript's own commands,
// a script has these, and $TESTDATA for the folder above it:
//
//	status N PROGRAM ARG...  run a program and expect exit status N
//	needs PROGRAM            skip without a program, or fail under CI
func TestScripts(t *testing.T) {
	testdata := filepath.Join(testenv.Root(t), "testdata")
	testscript.Run(t, testscript.Params{
		Dir: filepath.Join(testdata, "script"),
		Setup: func(env *testscript.Env) error {
			env.Setenv("TESTDATA", testdata)
			env.Setenv("XDG_STATE_HOME", filepath.Join(env.WorkDir, "state"))
			env.Setenv("XDG_CACHE_HOME", filepath.Join(env.WorkDir, "cache"))
			env.Setenv("GORACE", "atexit_sleep_ms=0") // or every command takes a second more
			env.Values[scriptKey{}] = env.T()
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": status, "needs": needs},
	})
}

type scriptKey struct{}

func status(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N PROGRAM ARG...")
	}
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

func needs(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 1 {
		ts.Fatalf("usage: needs PROGRAM")
	}
	if _, err := exec.LookPath(args[0]); err == nil {
		return
	}
	if os.Getenv("CI") == "true" {
		ts.Fatalf("CI needs %s", args[0])
	}
	ts.Value(scriptKey{}).(testscript.T).Skip("needs " + args[0])
}

// urwort returns a command that cannot outlive the test or touch the user's runs.
func urwort(t *testing.T, args ...string) *exec.Cmd {
	command := exec.CommandContext(t.Context(), "urwort", args...)
	command.Env = append(os.Environ(), "XDG_STATE_HOME="+t.TempDir(), "GORACE=atexit_sleep_ms=0")
	return command
}

func execute(tb testing.TB, command *exec.Cmd) {
	tb.Helper()
	if output, err := command.CombinedOutput(); err != nil {
		tb.Fatalf("%s: %v\n%s", command, err, output)
	}
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
