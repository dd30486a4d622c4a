package main

import (
	"bytes"
	"io"
	"io/fs"
	"os"

	"github.com/google/go-containerregistry/pkg/name"
	v1 "github.com/google/go-containerregistry/pkg/v1"
	"github.com/google/go-containerregistry/pkg/v1/empty"
	"github.com/google/go-containerregistry/pkg/v1/layout"
	"github.com/google/go-containerregistry/pkg/v1/mutate"
	"github.com/google/go-containerregistry/pkg/v1/tarball"
	"github.com/google/go-containerregistry/pkg/v1/types"
)

// writeImage writes an OCI archive with one image for all the Linux binaries, if there are any.
func (r release) writeImage() {
	var platforms []mutate.IndexAddendum
	for _, b := range r.binaries {
		if b.os == "linux" {
			platforms = append(platforms, mutate.IndexAddendum{
				Add: r.image(b), Descriptor: v1.Descriptor{Platform: &v1.Platform{OS: b.os, Architecture: b.arch}},
			})
		}
	}
	if len(platforms) > 0 {
		r.write("image.tar", r.imageArchive(mutate.AppendManifests(empty.Index, platforms...)))
	}
}

// image is the same as the last stage of the Dockerfile.
func (r release) image(b binary) v1.Image {
	archive := gzippedTar(r.date, b.file)
	open := func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(archive)), nil }
	layer := must(tarball.LayerFromOpener(open, tarball.WithMediaType(types.OCILayer)))
	base := mutate.ConfigMediaType(mutate.MediaType(empty.Image, types.OCIManifestSchema1), types.OCIConfigJSON)
	base = must(mutate.ConfigFile(base, &v1.ConfigFile{
		OS: b.os, Architecture: b.arch, Created: v1.Time{Time: r.date}, RootFS: v1.RootFS{Type: "layers"},
		Config: v1.Config{
			Entrypoint: []string{"/" + b.name},
			User:       "65532:65532",
			Labels:     map[string]string{"org.opencontainers.image.title": "gamx", "org.opencontainers.image.version": r.version},
		},
	}))
	return must(mutate.Append(base, mutate.Addendum{Layer: layer, History: v1.History{Created: v1.Time{Time: r.date}}}))
}

func (r release) imageArchive(index v1.ImageIndex) []byte {
	// containerd and Docker name what they load by the first annotation, and other tools by the second.
	tag := must(name.NewTag(r.repository + ":" + r.version))
	names := map[string]string{"io.containerd.image.name": tag.String(), "org.opencontainers.image.ref.name": r.version}
	// After a failure it goes with the output folder, which hack/release makes and removes.
	folder := must(os.MkdirTemp(r.folder, "image"))
	check(must(layout.Write(folder, empty.Index)).AppendIndex(index, layout.WithAnnotations(names)))
	var files []file
	stored := os.DirFS(folder)
	check(fs.WalkDir(stored, ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files = append(files, file{name: path, mode: 0o644, content: must(fs.ReadFile(stored, path))})
		}
		return err
	}))
	check(os.RemoveAll(folder))
	return plainTar(r.date, files...)
}
