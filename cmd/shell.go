package cmd

import (
	"runtime"
	"strings"
	"unicode"
)

// shellWord quotes a path, if need be, for a command that the user may paste.
func shellWord(path string) string {
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	windows := runtime.GOOS == "windows"
	special := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("/._-+:@", r) && (r != '\\' || !windows)
	}
	switch {
	case !strings.ContainsFunc(path, special):
		return path
	case windows:
		return `"` + path + `"`
	}
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}
