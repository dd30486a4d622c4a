package main

import (
	"archive/tar"
	"archive/zip"
	"io"
	"io/fs"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/google/go-containerregistry/pkg/v1/layout"
	"github.com/google/go-containerregistry/pkg/v1/mutate"
	"github.com/google/go-containerregistry/pkg/v1/validate"
)

// These tests cover the platforms that test/release has no time to compile for.
func sample(t *testing.T) release {
	r := release{version: "1.2.3", repository: "localhost/gamx", folder: t.TempDir(), date: time.Unix(1e9, 0).UTC()}
	for _, b := range [][3]string{{"linux", "amd64", "gamx"}, {"linux", "arm64", "gamx"}, {"darwin", "arm64", "gamx"}, {"windows", "amd64", "gamx.exe"}} {
		r.binaries = append(r.binaries, binary{file: file{name: b[2], mode: 0o755, content: []byte(b[0] + "/" + b[1])}, os: b[0], arch: b[1]})
	}
	return r
}

func noError(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestWindowsGetsAZipFile(t *testing.T) {
	r := sample(t)
	r.writeArchives()
	archive, err := zip.OpenReader(filepath.Join(r.folder, "gamx_1.2.3_windows_amd64.zip"))
	noError(t, err)
	defer func() { noError(t, archive.Close()) }()
	content, err := fs.ReadFile(archive, "gamx.exe")
	if string(content) != "windows/amd64" || !archive.File[0].Modified.Equal(r.date) {
		t.Errorf("it holds %q, of %v: %v", content, archive.File[0].Modified, err)
	}
}

func TestTheImageHasEachLinuxBinaryUnderItsPlatform(t *testing.T) {
	r := sample(t)
	r.writeImage()
	noError(t, exec.Command("tar", "-xf", filepath.Join(r.folder, "gamx_1.2.3_image.tar"), "-C", r.folder).Run())
	store, err := layout.ImageIndexFromPath(r.folder)
	noError(t, err)
	entries, err := store.IndexManifest()
	noError(t, err)
	index, err := store.ImageIndex(entries.Manifests[0].Digest)
	noError(t, err)
	noError(t, validate.Index(index))
	platforms, err := index.IndexManifest()
	noError(t, err)
	if len(platforms.Manifests) != 2 {
		t.Fatalf("it has %d platforms", len(platforms.Manifests))
	}
	for _, entry := range platforms.Manifests {
		image, err := index.Image(entry.Digest)
		noError(t, err)
		files := tar.NewReader(mutate.Extract(image))
		_, err = files.Next()
		noError(t, err)
		if content, err := io.ReadAll(files); string(content) != entry.Platform.String() {
			t.Errorf("%s holds %q: %v", entry.Platform, content, err)
		}
	}
}
