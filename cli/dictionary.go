package cli

import (
	"fmt"

	"github.com/tagloom/tagloom/internal/dictionary"
	"github.com/tagloom/tagloom/keytags"
)

func (s *settings) readDictionaries() ([]keytags.Dictionary, error) {
	var all []keytags.Dictionary
	for _, path := range s.dictionaries {
		d, err := dictionary.Open(path)
		if err != nil {
			return nil, fmt.Errorf("--dictionary: %w", err)
		}
		s.log.Debug("read a dictionary", "source", d.Source, "language", d.Language, "terms", len(d.Terms))
		all = append(all, d)
	}
	return all, nil
}
