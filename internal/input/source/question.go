package source

import (
	"fmt"
	"strings"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Question is a doubt whose readings give different plans, and that only the user can settle.
type Question struct {
	Place    string    `json:"place"`
	Text     string    `json:"text"`
	Readings []Reading `json:"readings"`
}

// Reading is one answer to a [Question].
type Reading struct {
	Meaning string `json:"meaning"`
	// Option is named as its flag. A word in capitals in its value is for the user to fill in.
	Option string `json:"option"`
	Value  string `json:"value"`
	// Flag spells both as the user has to write them.
	Flag string `json:"flag"`
}

// By is a reading that an option of its own chooses.
func By(option, value, meaning string) Reading {
	return Reading{Meaning: meaning, Option: option, Value: value}
}

// Answer is a reading that a habit or a word of the profile chooses.
func Answer(choice, meaning string) Reading { return By("answer", choice, meaning) }

// Column is a reading that gives a field its heading.
func Column(field, heading, meaning string) Reading { return By("column", field+"="+heading, meaning) }

// Ignore is the reading that leaves a column out. Commas part the headings of that option.
func Ignore(heading string) Reading {
	return Column("ignore", strings.ReplaceAll(heading, ",", " "), "it does not bear on the plan")
}

// Question words a question. The place may be left to whoever knows it.
func (o Options) Question(at Place, text string, readings ...Reading) Question {
	for i, reading := range readings {
		readings[i].Flag = o.Flag(reading.Option, reading.Value)
	}
	return Question{Place: at.String(), Text: text, Readings: readings}
}

// Fault is the question as a refusal, with a line for each reading.
func (q Question) Fault() shop.Fault {
	cause := []string{q.Text}
	for _, reading := range q.Readings {
		cause = append(cause, fmt.Sprintf("  if %s: %s", reading.Meaning, reading.Flag))
	}
	return shop.Fault{Code: shop.Ambiguous, Place: q.Place, Cause: strings.Join(cause, "\n")}
}

func (q Question) Error() string { return q.Fault().String() }
