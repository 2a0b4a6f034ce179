package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/urwort/urwort/internal/testenv"
)

// release made the committed files; others pronounce some words differently.
const release = "1.51"

func TestGeneratedFilesAreUpToDate(t *testing.T) {
	version, err := exec.CommandContext(t.Context(), testenv.Program(t, "espeak-ng"), "--version").Output()
	if err != nil || !strings.Contains(string(version), " "+release+" ") {
		testenv.Missing(t, "espeak-ng "+release)
	}
	dir := filepath.Join("..", "..")
	files, err := generate(t.Context(), dir)
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"demo.tsv", "prior.txt"} {
		committed, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			t.Fatal(err)
		}
		if string(committed) != files[name] {
			t.Errorf("%s is out of date; run go generate ./dataset/demo", name)
		}
	}
}
