package lexicon

func (w *words) addForeign(kept map[string]Entry) {}
