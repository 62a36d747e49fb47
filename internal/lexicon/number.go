package lexicon

// OtherNumbers returns what a folded word would be in the singular or the
// plural, by the rules of the languages with these codes. It asks no dictionary,
// so most results are no words: look for them among words that you have.
func OtherNumbers(word string, codes ...string) []string {
	var forms []string
	for _, l := range languages() {
		for _, code := range codes {
			if l.code != code {
				continue
			}
			forms = append(forms, l.pluralsOf(word)...)
			for _, rule := range l.plurals {
				if singular, fits := (ending{rule.to, rule.from}).apply(word); fits {
					forms = append(forms, singular)
				}
			}
		}
	}
	return forms
}
