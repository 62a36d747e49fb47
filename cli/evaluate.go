package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tagloom/tagloom/internal/score"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/profile"
)

func evaluateCommand() *cobra.Command {
	return parentCommand("evaluate", "Score the output of analyze against labels of your own",
		scoringCommand("keytags", "Score key-tags against labelled pairs of tags", `LABELS has the columns a, b and relation. The relation is "different" for two tags that
are not one key-tag, and any other word, such as "same" or "spelling", for two that are.`, evaluateKeyTags),
		scoringCommand("purposes", "Score each tag's first property against labelled tags", `LABELS has the columns tag and properties; several right properties are joined by |.
If it has a sample column, only the rows that say "random" count for accuracy.`, evaluatePurposes),
	)
}

// An evaluation is one run of a scoring command.
type evaluation struct {
	cmd        *cobra.Command
	files      []string
	showErrors bool
	report     strings.Builder
}

func scoringCommand(name, short, labels string, evaluate func(*evaluation) (summary any, err error)) *cobra.Command {
	var e evaluation
	cmd := &cobra.Command{
		Use:   name + " OUTPUT LABELS [OUTPUT LABELS]...",
		Short: short,
		Long: short + `. OUTPUT is CSV from analyze or export, or - for standard input.
` + labels + `
Several collections are pooled. The last line holds the figures as JSON.`,
		Example: "  tagloom analyze tags.csv | tagloom evaluate " + name + " - labels.csv --errors",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 || len(args)%2 != 0 {
				return errors.New("name the output of analyze, then its file of labels")
			}
			e.cmd, e.files = cmd, args
			summary, err := evaluate(&e)
			if err != nil {
				return err
			}
			if _, err := io.WriteString(cmd.OutOrStdout(), e.report.String()); err != nil {
				return err
			}
			return json.NewEncoder(cmd.OutOrStdout()).Encode(summary)
		},
	}
	cmd.Flags().BoolVar(&e.showErrors, "errors", false, "list the mistakes")
	return cmd
}

func evaluateKeyTags(e *evaluation) (any, error) {
	var pairs score.Pairs
	tagsOf := func(p score.Pair) []string { return []string{p.A, p.B} }
	if err := eachCollection(e, "keytag", score.ReadPairs, tagsOf, pairs.Add); err != nil {
		return nil, err
	}
	for _, m := range pairs.Mistakes {
		e.mistake(m.Relation, m.A, m.B)
	}
	for _, relation := range slices.Sorted(maps.Keys(pairs.Total)) {
		fmt.Fprintf(&e.report, "%-10s merged %4d of %d\n", relation, pairs.Merged[relation], pairs.Total[relation])
	}
	return pairs.Figures(), nil
}

func evaluatePurposes(e *evaluation) (any, error) {
	var purposes score.Purposes
	read := func(r io.Reader, name string) ([]score.Purpose, error) {
		return score.ReadPurposes(r, name, propertyName)
	}
	tagsOf := func(p score.Purpose) []string { return []string{p.Tag} }
	if err := eachCollection(e, "properties", read, tagsOf, purposes.Add); err != nil {
		return nil, err
	}
	for _, m := range purposes.Mistakes {
		e.mistake(m.Tag, m.Answer, strings.Join(m.Properties, "|"))
	}
	for _, property := range slices.Sorted(maps.Keys(purposes.Expected)) {
		f := purposes.Of(property)
		fmt.Fprintf(&e.report, "%-12s %5d tags  precision %.3f  recall %.3f  F1 %.3f\n", property, purposes.Expected[property], f.Precision, f.Recall, f.F1)
	}
	return purposes.Summary(), nil
}

// propertyName takes "Subject" for subjectTag. Any other name may be a local property's.
func propertyName(written string) (string, error) {
	if written == "" {
		return "", errors.New("a property's name is missing beside a |")
	}
	bare := textio.HeaderKey(strings.TrimPrefix(written, "stap:"))
	for _, term := range profile.Terms() {
		if name := string(term.Name); strings.EqualFold(bare, name) || strings.EqualFold(bare+"Tag", name) {
			return name, nil
		}
	}
	return score.Tidy(written), nil
}

func (e *evaluation) mistake(cells ...string) {
	if e.showErrors {
		fmt.Fprintf(&e.report, "wrong:\t%s\n", strings.Join(cells, "\t"))
	}
}

// eachCollection gives add one column of each output, with its labels.
func eachCollection[L any](e *evaluation, column string, readLabels func(io.Reader, string) ([]L, error),
	tagsOf func(L) []string, add func(map[string]string, []L),
) error {
	readAnswers := func(r io.Reader, name string) (map[string]string, error) { return score.ReadAnswers(r, name, column) }
	for files := range slices.Chunk(e.files, 2) {
		answers, err := readInput(e.cmd, files[0], readAnswers)
		if err != nil {
			return err
		}
		labels, err := readInput(e.cmd, files[1], readLabels)
		if err != nil {
			return err
		}
		var missing []string
		for _, label := range labels {
			missing = append(missing, slices.DeleteFunc(tagsOf(label), func(tag string) bool { return answers[score.Tidy(tag)] != "" })...)
		}
		if len(missing) > 0 {
			e.cmd.PrintErrf("%s: %d of its tags, such as %q, are not in %s; they count as unanswered\n", files[1], len(missing), missing[0], files[0])
		}
		add(answers, labels)
	}
	return nil
}

func readInput[T any](cmd *cobra.Command, path string, read func(io.Reader, string) (T, error)) (result T, err error) {
	file, err := openInput(cmd, path)
	if err != nil {
		return result, err
	}
	defer file.Close()
	return read(file, path)
}
