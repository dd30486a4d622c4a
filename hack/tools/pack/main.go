// Pack turns the binaries of a release into archives, an image and an SBOM. What it writes depends
// only on the binaries and the flags: not on the time, the user or the machine.
package main

import (
	"debug/buildinfo"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"time"
)

type release struct {
	version, repository, folder string
	date                        time.Time
	binaries                    []binary
}

type binary struct {
	file
	os, arch string
	build    *buildinfo.BuildInfo
}

func main() {
	log.SetFlags(0)
	var r release
	flag.StringVar(&r.version, "version", "", "the release's version")
	flag.StringVar(&r.repository, "repository", "", "the image's name, without a tag")
	flag.StringVar(&r.folder, "out", "", "the folder to write to")
	date := flag.Int64("date", 0, "the date of every file, in seconds since 1970")
	flag.Parse()
	r.date = time.Unix(*date, 0).UTC()
	for _, path := range flag.Args() {
		r.binaries = append(r.binaries, readBinary(path))
	}
	r.writeArchives()
	r.writeImage()
	r.writeSBOM()
}

// check ends the program on an error: a release is whole, or there is none.
func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func readBinary(path string) binary {
	build, settings := must(buildinfo.ReadFile(path)), map[string]string{}
	for _, setting := range build.Settings {
		settings[setting.Key] = setting.Value
	}
	return binary{file{filepath.Base(path), 0o755, must(os.ReadFile(path))}, settings["GOOS"], settings["GOARCH"], build}
}

// write stores one of the release's files, as gamx_VERSION_SUFFIX.
func (r release) write(suffix string, content []byte) {
	check(os.WriteFile(filepath.Join(r.folder, fmt.Sprintf("gamx_%s_%s", r.version, suffix)), content, 0o644))
}
