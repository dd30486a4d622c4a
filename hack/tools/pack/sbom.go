package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"maps"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	cyclonedx "github.com/CycloneDX/cyclonedx-go"
)

// writeSBOM lists each binary with the modules that the Go command recorded in it.
func (r release) writeSBOM() {
	product := moduleComponent(&debug.Module{Path: r.binaries[0].build.Main.Path, Version: "v" + strings.TrimPrefix(r.version, "v")})
	product.Type = cyclonedx.ComponentTypeApplication
	components := map[string]cyclonedx.Component{}
	var binaries []string
	var dependencies []cyclonedx.Dependency
	for _, b := range r.binaries {
		var modules []string
		standardLibrary := &debug.Module{Path: "stdlib", Version: "v" + strings.TrimPrefix(b.build.GoVersion, "go")}
		for _, module := range append(b.build.Deps, standardLibrary) {
			component := moduleComponent(module)
			components[component.BOMRef] = component
			modules = append(modules, component.BOMRef)
		}
		path := b.os + "/" + b.arch + "/" + b.name
		components[path] = cyclonedx.Component{
			BOMRef: path, Type: cyclonedx.ComponentTypeFile, Name: path, Version: r.version,
			Hashes: &[]cyclonedx.Hash{{Algorithm: cyclonedx.HashAlgoSHA256, Value: fmt.Sprintf("%x", sha256.Sum256(b.content))}},
		}
		binaries = append(binaries, path)
		dependencies = append(dependencies, cyclonedx.Dependency{Ref: path, Dependencies: &modules})
	}

	bom := cyclonedx.NewBOM()
	bom.Metadata = &cyclonedx.Metadata{Timestamp: r.date.Format(time.RFC3339), Component: &product}
	bom.Components = new(slices.SortedFunc(maps.Values(components), func(a, b cyclonedx.Component) int { return strings.Compare(a.BOMRef, b.BOMRef) }))
	bom.Dependencies = new(append(dependencies, cyclonedx.Dependency{Ref: product.BOMRef, Dependencies: &binaries}))
	var buffer bytes.Buffer
	// Scanners lag behind the newest version of the format.
	check(cyclonedx.NewBOMEncoder(&buffer, cyclonedx.BOMFileFormatJSON).SetPretty(true).EncodeVersion(bom, cyclonedx.SpecVersion1_6))
	r.write("sbom.cdx.json", buffer.Bytes())
}

func moduleComponent(module *debug.Module) cyclonedx.Component {
	if module.Replace != nil {
		module = module.Replace
	}
	url := "pkg:golang/" + module.Path + "@" + strings.ReplaceAll(module.Version, "+", "%2B")
	return cyclonedx.Component{BOMRef: url, PackageURL: url, Type: cyclonedx.ComponentTypeLibrary, Name: module.Path, Version: module.Version}
}
