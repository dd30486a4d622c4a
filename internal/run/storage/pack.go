// Package storage packs snapshots, schedules and plans into objects, and reads those of every release.
package storage

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/solver/shop"
)

const (
	// ScheduleKey is the entry of a ConfigMap's binaryData that holds a packed schedule.
	ScheduleKey = "schedule.json.gz"

	// partBytes fits a ConfigMap, which takes 1 MiB.
	partBytes = 1_000_000
)

// PartReader returns an entry of the binaryData of a ConfigMap in the problem's namespace.
type PartReader func(configMap, key string) ([]byte, error)

// PackSchedule returns a schedule as gzipped JSON.
func PackSchedule(schedule *shop.Schedule) ([]byte, error) { return pack(schedule) }

// LoadSchedule returns the schedule of a status, following scheduleRef, or nil if it has none.
func LoadSchedule(status *v1alpha1.SchedulingProblemStatus, read PartReader) (*shop.Schedule, error) {
	ref := status.ScheduleRef
	if ref == nil {
		return status.Schedule, nil
	}
	packed, err := Join(ref.Name, ref.Key, ref.Parts, ref.Digest, read)
	if err != nil {
		return nil, fmt.Errorf("status.scheduleRef: %w", err)
	}
	schedule, err := unpack[shop.Schedule](packed)
	if err != nil {
		return nil, fmt.Errorf("status.scheduleRef: ConfigMap %s: %w", ref.Name, err)
	}
	return schedule, nil
}

// Split cuts packed bytes into parts that each fit a ConfigMap.
func Split(packed []byte) [][]byte { return slices.Collect(slices.Chunk(packed, partBytes)) }

// Join is the inverse of [Split], for parts that are stored under [PartName]. It checks the
// [Digest], unless they were stored without one.
func Join(name, key string, parts int32, digest string, read PartReader) ([]byte, error) {
	var packed []byte
	for i := range int(max(parts, 1)) {
		part, err := read(PartName(name, i), key)
		if err != nil {
			return nil, err
		}
		packed = append(packed, part...)
	}
	if digest != "" && Digest(packed) != digest {
		return nil, DamagedError{fmt.Errorf("ConfigMap %s does not have the digest in the status", name)}
	}
	return packed, nil
}

// Digest identifies packed bytes. Whoever may edit a namespace can replace its ConfigMaps, but not
// the digest in a status.
func Digest(packed []byte) string {
	sum := sha256.Sum256(packed)
	return hex.EncodeToString(sum[:])
}

// UnpacksBeyond reports whether packed bytes hold more than so much JSON.
func UnpacksBeyond(packed []byte, length int64) bool {
	unzipper, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return false
	}
	_, err = io.CopyN(io.Discard, unzipper, length+1)
	return err == nil
}

// PartName names the ConfigMap of a part: NAME, NAME-1, NAME-2 and so on.
func PartName(name string, part int) string {
	if part == 0 {
		return name
	}
	return name + "-" + strconv.Itoa(part)
}

// DamagedError says that stored bytes are not what was packed.
type DamagedError struct{ Cause error }

func (e DamagedError) Error() string { return "the content is damaged: " + e.Cause.Error() }

func pack[T shop.Schedule | Snapshot | Record](value *T) ([]byte, error) {
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	if err := json.NewEncoder(io.MultiWriter(&jsonLimits{}, zipper)).Encode(value); err != nil {
		return nil, err
	}
	if err := zipper.Close(); err != nil {
		return nil, err
	}
	return packed.Bytes(), nil
}

func unpack[T shop.Schedule | Snapshot | Record](packed []byte) (*T, error) {
	unzipper, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, DamagedError{err}
	}
	// The first reading keeps nothing.
	length, err := io.Copy(&jsonLimits{}, unzipper)
	if err != nil {
		return nil, DamagedError{err}
	}
	text := make([]byte, length)
	if err = unzipper.Reset(bytes.NewReader(packed)); err == nil {
		_, err = io.ReadFull(unzipper, text)
	}
	if err != nil {
		return nil, DamagedError{err}
	}
	value := new(T)
	if err := json.Unmarshal(text, value); err != nil {
		return nil, DamagedError{err}
	}
	return value, nil
}
