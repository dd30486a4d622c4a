package bench

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
)

const journalVersion = 1

// Journal is a file with a line of JSON per finished run, from which a benchmark resumes.
// A nil Journal keeps nothing.
type Journal struct {
	file *os.File
	runs map[Key]Run
}

type journalEntry struct {
	Version int `json:"version"`
	Run
}

// OpenJournal reads a journal, or starts one. It drops a last line that a crash has cut short.
func OpenJournal(path string) (*Journal, error) {
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	const opening = `{"version":`
	j, number, length := &Journal{runs: map[Key]Run{}}, 0, 0
	for line := range bytes.Lines(data) {
		number++
		if !bytes.HasSuffix(line, []byte("\n")) && bytes.HasPrefix([]byte(opening), line[:min(len(line), len(opening))]) {
			if err := os.Truncate(path, int64(length)); err != nil {
				return nil, err
			}
			break
		}
		var entry journalEntry
		if err := json.Unmarshal(line, &entry); err != nil || entry.Version != journalVersion || len(entry.Trace) == 0 {
			return nil, fmt.Errorf("%s: line %d is not a run that this version of gamx bench wrote", path, number)
		}
		j.runs[entry.Key] = entry.Run
		length += len(line)
	}
	if j.file, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666); err != nil {
		return nil, err
	}
	return j, nil
}

// Close closes the file. Each run is already in it.
func (j *Journal) Close() error {
	if j == nil {
		return nil
	}
	return j.file.Close()
}

func (j *Journal) add(run Run) error {
	if j == nil {
		return nil
	}
	j.runs[run.Key] = run
	return json.NewEncoder(j.file).Encode(journalEntry{journalVersion, run})
}
