package publicdata

import (
	"bytes"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/urwort/urwort/internal/testenv"
)

const content = "A\tB\nka\tko\n"

var sample = Dataset{Name: "sample", Path: "d/sample.tsv", files: []file{
	{path: "d/sample.tsv", size: int64(len(content)), sha256: checksum([]byte(content))},
}}

func mirror(t *testing.T, handler http.Handler) Cache {
	t.Helper()
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return Cache{Dir: t.TempDir(), Mirror: server.URL + "/"}
}

func reply(body string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte(body)) }
}

func TestDownloadsOnceAndSparesEdits(t *testing.T) {
	var requests atomic.Int32
	cache := mirror(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		if r.URL.Path == "/d/sample.tsv" {
			reply(content)(w, r)
		}
	}))
	for range 2 {
		if err := cache.Download(t.Context(), sample); err != nil {
			t.Fatal(err)
		}
	}
	if !cache.Has(sample) || requests.Load() != 1 {
		t.Fatalf("has = %v after %d requests", cache.Has(sample), requests.Load())
	}
	if err := os.WriteFile(cache.Path(sample), []byte("mine"), 0o666); err != nil {
		t.Fatal(err)
	}
	err := cache.Download(t.Context(), sample)
	if kept, _ := os.ReadFile(cache.Path(sample)); err == nil || string(kept) != "mine" || cache.Has(sample) {
		t.Errorf("an edited file became %q, with error %v", kept, err)
	}
}

func TestBadRepliesLeaveNothing(t *testing.T) {
	for name, c := range map[string]struct {
		handler http.HandlerFunc
		want    string
	}{
		"connection lost": {func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Content-Length", strconv.Itoa(len(content)))
			reply(content[:4])(w, r)
		}, "cut off after 4 of 10 bytes"},
		"short":   {reply(content[:4]), "cut off"},
		"corrupt": {reply(strings.ToLower(content)), "SHA-256"},
		"endless": {func(w http.ResponseWriter, _ *http.Request) {
			for err := error(nil); err == nil; {
				_, err = w.Write([]byte(content))
			}
		}, "SHA-256"},
		"missing": {http.NotFound, "404 Not Found"},
	} {
		t.Run(name, func(t *testing.T) {
			cache := mirror(t, c.handler)
			if err := cache.Download(t.Context(), sample); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("error %v, want %q", err, c.want)
			}
			if left, _ := os.ReadDir(cache.Dir); len(left) > 0 {
				t.Errorf("left %v behind", left)
			}
		})
	}
}

func TestEveryAddressIsPinned(t *testing.T) {
	pinned := regexp.MustCompile(`^https://raw\.githubusercontent\.com/[\w-]+/[\w-]+/[0-9a-f]{40}/[\w./-]+$`)
	for _, d := range append(Catalogue(), glottolog) {
		for _, f := range d.files {
			if !pinned.MatchString(d.url(f)) {
				t.Errorf("%s is not pinned to a commit", d.url(f))
			}
		}
	}
}

// The benchmarks were prepared independently of this module.
func TestCatalogueGivesTheBenchmarks(t *testing.T) {
	cache := mirror(t, http.FileServer(http.Dir(testenv.Data(t, "raw"))))
	for _, d := range paperData() {
		if err := cache.Download(t.Context(), d); err != nil {
			t.Fatal(err)
		}
		if _, err := cache.Prepare(d); err != nil {
			t.Fatal(err)
		}
	}
	bench := os.DirFS(testenv.Data(t, "bench"))
	names, _ := fs.Glob(bench, "*/*")
	if len(names) == 0 {
		t.Fatal("no benchmark files to compare with")
	}
	for _, name := range names {
		want, _ := fs.ReadFile(bench, name)
		if got, err := os.ReadFile(filepath.Join(cache.Dir, "bench", name)); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s differs (%v)", name, err)
		}
	}
}
