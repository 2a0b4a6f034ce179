// Package espeak turns spellings into IPA with the espeak-ng program.
package espeak

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/urwort/urwort/dataset"
)

// ErrNotInstalled is returned when espeak-ng is not on the PATH.
var ErrNotInstalled = errors.New("espeak-ng is not installed; get it with 'apt install espeak-ng' (Debian, Ubuntu), " +
	"'dnf install espeak-ng' (Fedora), 'brew install espeak-ng' (macOS) or 'winget install eSpeak-NG.eSpeak-NG' (Windows)")

var (
	voiceName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9-]*$`)
	// espeak-ng marks a borrowed word with the voice it switched to: (en)wiːkɛnd(fr).
	voiceSwitch = regexp.MustCompile(`\(([a-z][a-z0-9-]*)\)`)
	// It ends an unstressed word with a hyphen, which would look like a prefix's.
	finalHyphen = regexp.MustCompile(`(?m)-$`)
)

// Transcribe returns the IPA of each word in a voice such as fr or pt-br, in
// NFC, with stress marks and without tie bars. Each word is pronounced in
// isolation, and only its letters, digits, apostrophes and inner hyphens are
// read; a word with none gives "".
func Transcribe(ctx context.Context, voice string, words []string) ([]string, error) {
	spoken, err := pronounce(ctx, voice, words)
	for i, output := range spoken {
		spoken[i] = clean(output)
	}
	return spoken, err
}

// clean leaves only the transcription of what espeak-ng wrote for one word.
func clean(output string) string {
	text := voiceSwitch.ReplaceAllString(finalHyphen.ReplaceAllString(output, ""), "")
	return norm.NFC.String(strings.Join(strings.Fields(text), " "))
}

// pronounce returns what espeak-ng writes for each word.
func pronounce(ctx context.Context, voice string, words []string) ([]string, error) {
	if !voiceName.MatchString(voice) {
		return nil, unknownVoice(voice)
	}
	program, err := exec.LookPath("espeak-ng")
	if err != nil {
		return nil, ErrNotInstalled
	}
	var spellings []string
	var places []int
	for i, word := range words {
		if spelling := plain(word); spelling != "" {
			spellings, places = append(spellings, spelling), append(places, i)
		}
	}
	spoken, err := speak(ctx, program, voice, spellings)
	if err != nil {
		return nil, err
	}
	outputs := make([]string, len(words))
	for i, output := range spoken {
		outputs[places[i]] = output
	}
	return outputs, nil
}

// plain keeps what spells a word. The rest could be markup to espeak-ng:
// [[phonemes]], <ssml>, or commands introduced by a control character.
func plain(word string) string {
	fields := strings.FieldsFunc(norm.NFC.String(word), func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) && !strings.ContainsRune("'’-", r)
	})
	return strings.Trim(strings.Join(fields, " "), "- ")
}

// speak returns one transcription for each spelling. espeak-ng answers a line
// with a line unless it is long enough to be several clauses; a batch whose
// counts differ is halved until that line stands alone.
func speak(ctx context.Context, program, voice string, spellings []string) ([]string, error) {
	if len(spellings) == 0 {
		return nil, nil
	}
	var stderr bytes.Buffer
	command := exec.CommandContext(ctx, program, "-q", "--ipa", "-b", "1", "-v", voice)
	command.Stdin, command.Stderr = strings.NewReader(strings.Join(spellings, "\n")+"\n"), &stderr
	output, err := command.Output()
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case strings.Contains(stderr.String(), "voice does not exist"):
		return nil, unknownVoice(voice)
	case err != nil:
		return nil, fmt.Errorf("espeak-ng failed: %w: %s", err, bytes.TrimSpace(stderr.Bytes()))
	case len(spellings) == 1:
		return []string{string(output)}, nil
	}
	if lines := strings.Split(strings.TrimSuffix(string(output), "\n"), "\n"); len(lines) == len(spellings) {
		return lines, nil
	}
	first, err := speak(ctx, program, voice, spellings[:len(spellings)/2])
	if err != nil {
		return nil, err
	}
	second, err := speak(ctx, program, voice, spellings[len(spellings)/2:])
	return append(first, second...), err
}

func unknownVoice(voice string) error {
	return &dataset.InputError{Cause: fmt.Sprintf("espeak-ng has no voice %q", voice), Fix: "'espeak-ng --voices' lists them"}
}
