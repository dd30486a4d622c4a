package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io/fs"
	"time"
)

type file struct {
	name    string
	mode    fs.FileMode
	content []byte
}

func (r release) writeArchives() {
	for _, b := range r.binaries {
		extension, pack := ".tar.gz", gzippedTar
		if b.os == "windows" {
			extension, pack = ".zip", zipped
		}
		r.write(b.os+"_"+b.arch+extension, pack(r.date, b.file))
	}
}

func plainTar(date time.Time, files ...file) []byte {
	var buffer bytes.Buffer
	archive := tar.NewWriter(&buffer)
	for _, f := range files {
		check(archive.WriteHeader(&tar.Header{Name: f.name, Mode: int64(f.mode), Size: int64(len(f.content)), ModTime: date}))
		must(archive.Write(f.content))
	}
	check(archive.Close())
	return buffer.Bytes()
}

func gzippedTar(date time.Time, f file) []byte {
	var buffer bytes.Buffer
	compressor := gzip.NewWriter(&buffer)
	must(compressor.Write(plainTar(date, f)))
	check(compressor.Close())
	return buffer.Bytes()
}

func zipped(date time.Time, f file) []byte {
	var buffer bytes.Buffer
	archive := zip.NewWriter(&buffer)
	header := &zip.FileHeader{Name: f.name, Method: zip.Deflate, Modified: date}
	header.SetMode(f.mode)
	must(must(archive.CreateHeader(header)).Write(f.content))
	check(archive.Close())
	return buffer.Bytes()
}
