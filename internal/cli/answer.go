package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/plaintext"
)

// answer is what a command has found out. Its exported fields are its JSON.
type answer interface{ WriteText(io.Writer) error }

// answerFormat is the flag -o of a command that answers a question.
type answerFormat string

func addAnswerFormat(cmd *cobra.Command) *answerFormat {
	format := new(answerFormat("text"))
	choiceFlag(cmd, format, "output", "o", "print for a person, or for a program", "text", "json")
	return format
}

func (f answerFormat) isJSON() bool { return f == "json" }

// print writes an answer to standard output.
func (f answerFormat) print(cmd *cobra.Command, a answer) error {
	if f.isJSON() {
		return plaintext.WriteJSON(cmd.OutOrStdout(), a)
	}
	return a.WriteText(cmd.OutOrStdout())
}
