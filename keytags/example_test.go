package keytags_test

import (
	"fmt"

	"github.com/tagloom/tagloom/keytags"
)

func Example() {
	itemsOf := map[string][]string{
		"digital libraries":  {"paper-1", "paper-2", "paper-3"},
		"Digital_Library":    {"paper-4"},
		"biblioteca digital": {"paper-5"},
		"dl":                 {"paper-1", "paper-2"},
		"school library":     {"paper-6", "paper-7"},
		"library school":     {"paper-8"},
	}
	collection := keytags.NewCollection()
	for tag, items := range itemsOf {
		spelling := keytags.Spelling{Tag: tag, Uses: len(items)}
		for _, item := range items {
			spelling.Items = spelling.Items.With(item)
		}
		collection.Set(spelling)
	}

	result := collection.Resolve()
	for _, keyTag := range result.KeyTags {
		fmt.Println(keyTag.Label)
		for _, variant := range keyTag.Variants[1:] {
			fmt.Printf("  %s: %s\n", variant.Tag, variant.Reason)
		}
	}
	for _, doubt := range result.Doubts {
		fmt.Println("To review:", doubt.Reason)
	}
	// Output:
	// digital libraries
	//   Digital_Library: differs from “digital libraries” in being singular or plural
	//   dl: “dl” is short for “digital libraries”; they are used on the same items
	//   biblioteca digital: “biblioteca digital” is Spanish, Italian or Portuguese for “digital libraries”
	// library school
	// school library
	// To review: “library school” has the words of “school library” in another order; that may change the meaning
}

func ExampleKey() {
	fmt.Println(keytags.Key("Social_Networks"), keytags.Key("socialnetwork"), keytags.Key("C++"))
	// Output: socialnetwork socialnetwork c++
}
