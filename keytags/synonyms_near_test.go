package keytags_test

import (
	"testing"

	"github.com/tagloom/tagloom/keytags"
)

func TestANearTermIsOnlyADoubt(t *testing.T) {
	c := keytags.NewCollection()
	c.SetSynonyms([]keytags.Synonyms{{Source: "v", Terms: []string{"Sleep", "Slumber"}, Near: []string{"Dreams"}}})
	for _, tag := range []string{"sleep", "slumber", "dreams"} {
		c.Set(keytags.Spelling{Tag: tag, Uses: 1})
	}
	if result := c.Resolve(); len(result.KeyTags) != 2 || len(result.Doubts) != 1 {
		t.Errorf("got %d key-tags, and the doubts %v", len(result.KeyTags), result.Doubts)
	}
}
