package profiles

import (
	"context"
	"reflect"
	"sync"

	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// Attach returns a Service on the core's database, and has the core classify with the local
// properties that any server on that database stores.
func Attach(core *tagging.Service) *Service {
	s := newService(core.Documents())
	var mu sync.Mutex
	var current []profile.Cues
	core.Hook(tagging.Hooks{Refresh: func(ctx context.Context) error {
		mu.Lock()
		defer mu.Unlock()
		properties, err := s.Properties(ctx)
		var cues []profile.Cues
		for _, p := range properties {
			cues = append(cues, profile.Cues{Property: p.Name, Words: p.Cues})
		}
		if err == nil && !reflect.DeepEqual(cues, current) {
			current = cues
			core.SetCues(cues)
		}
		return err
	}})
	return s
}
