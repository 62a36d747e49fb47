package profile_test

import (
	"fmt"

	"github.com/tagloom/tagloom/profile"
)

func Example() {
	classifier := profile.NewClassifier()
	for _, tag := range []string{"_toread", "para a tese", "digital libraries", "xq7"} {
		verdict := classifier.Classify(profile.Tag{Label: tag})
		fmt.Printf("%s: %s, as %s\n", tag, verdict.Properties[0], verdict.Reason)
	}
	// Output:
	// _toread: action, as “_toread” says what the user means to do with it
	// para a tese: utility, as “para a tese” names the work or occasion that it is needed for
	// digital libraries: subjectTag, as it is made of ordinary words, and none says that it is anything but a topic
	// xq7: tag, as it is no word, name or known abbreviation
}

func ExampleClassifier_Taught() {
	utility := []profile.Property{profile.Utility}
	classifier := profile.NewClassifier().Taught([]profile.Lesson{
		{Tag: profile.Tag{Label: "agr210"}, Properties: utility},
		{Tag: profile.Tag{Label: "zoo330"}, Properties: utility},
	})
	fmt.Println(classifier.Classify(profile.Tag{Label: "vet455"}).Properties)
	// Output: [utility]
}

func ExampleContext() {
	item := profile.NewContext(profile.Metadata{
		"dc:creator": {{Value: "Woolf, Virginia"}},
		"dc:type":    {{Value: "Doctoral thesis"}},
	})
	fmt.Println(item.Repeats("virginia-woolf"))

	everywhere := profile.NewClassifier().Classify(profile.Tag{Label: "thesis"})
	fmt.Println(everywhere.Properties, item.Refine("thesis", everywhere).Properties)
	// Output:
	// dc:creator
	// [utility] [typeTag]
}
