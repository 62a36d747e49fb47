package cli

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/pflag"
)

const variableNote = "variable"

// nameVariable gives a flag a variable of its own. Without one, a value meant for another
// command's flag of the same name would reach this one too.
func nameVariable(flags *pflag.FlagSet, name, variable string) {
	flag := flags.Lookup(name)
	flag.Annotations = map[string][]string{variableNote: {variable}}
	flag.Usage += " [" + variable + "]"
}

func variableOf(flag *pflag.Flag) string {
	if own := flag.Annotations[variableNote]; len(own) > 0 {
		return own[0]
	}
	return "TAGLOOM_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
}

// readEnvironment gives each flag that the command line left out the value of its variable.
func readEnvironment(flags *pflag.FlagSet) (err error) {
	flags.VisitAll(func(flag *pflag.Flag) {
		name := variableOf(flag)
		if value := os.Getenv(name); value != "" && !flag.Changed && flag.Name != "help" && flag.Name != "version" {
			if flags.Set(flag.Name, value) != nil {
				err = fmt.Errorf("%s is not a valid %s", name, flag.Value.Type())
			}
		}
	})
	return err
}
