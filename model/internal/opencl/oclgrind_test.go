package opencl

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/urwort/urwort/internal/testenv"
)

const simulatedVariable = "URWORT_TEST_SIMULATED"

// sabotages break the kernels, each in a way that Oclgrind must report.
var sabotages = map[string]struct{ old, new string }{
	"data race":     {"barrier(CLK_GLOBAL_MEM_FENCE)", ""},
	"Invalid write": {"results[job->results + k]", "results[job->results + k + 1]"},
}

// simulate runs the kernels under Oclgrind, on a device smaller than any GPU,
// and returns what it reports and how the run ended.
func simulate(t *testing.T, sabotage string) (report string, output []byte, err error) {
	t.Helper()
	log := filepath.Join(t.TempDir(), "log")
	command := exec.CommandContext(t.Context(), testenv.Program(t, "oclgrind"),
		"--data-races", "--check-api", "--max-errors", "5", "--num-threads", "1", "--log", log,
		"--max-wgsize", "8", "--local-mem-size", "16384", "--constant-mem-size", "65536", "--global-mem-size", "4194304",
		os.Args[0], "-test.run", "^TestOclgrind$")
	command.Env = append(os.Environ(), simulatedVariable+"="+sabotage)
	output, err = command.CombinedOutput()
	written, missing := os.ReadFile(log)
	if missing != nil {
		t.Fatalf("%v\n%s", missing, output)
	}
	return string(written), output, err
}

func TestOclgrind(t *testing.T) {
	if sabotage, simulated := os.LookupEnv(simulatedVariable); simulated {
		runSimulated(t, sabotage)
		return
	}
	if report, output, err := simulate(t, ""); report != "" || err != nil {
		t.Errorf("%v\n%s\n%s", err, output, report)
	}
	for want := range sabotages {
		if report, output, _ := simulate(t, want); !strings.Contains(report, want) {
			t.Errorf("broken kernels gave no %q:\n%s\n%s", want, output, report)
		}
	}
}

func runSimulated(t *testing.T, sabotage string) {
	device := testDevice(t)
	if device.Platform != "Oclgrind" {
		t.Fatalf("the device is %s", device.Name)
	}
	sizes := []trialSize{
		{segments: 7, dim: 5, context: -1, branches: 2, sets: 5, proposals: 3, longest: 4, weight: 1},
		{segments: 4, dim: 3, context: 1, branches: 1, sets: 70, proposals: 1, longest: 3, weight: 1}, // several launches
	}
	s, sabotaged := sabotages[sabotage]
	if sabotaged {
		sizes = []trialSize{{segments: 3, dim: 5, context: -1, branches: 1, sets: 1, proposals: 1, longest: 2, weight: 1}}
	}
	for _, size := range sizes {
		// A new back end's buffers have no spare room to hide a stray access in.
		b := openOn(t, device, 1, strings.Replace(source, s.old, s.new, 1))
		check(t, trialOf(t, size).check(t.Context(), b))
	}
}
