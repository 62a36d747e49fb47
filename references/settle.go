package references

import (
	"context"
	"slices"

	"github.com/tagloom/tagloom/references/internal/agreement"
)

const (
	// After maxVotes answers without agreement, or maxUnsure of "not sure", a curator must rule.
	maxVotes  = 6
	maxUnsure = 3
	// anonymousWeight scales the vote of a visitor whom no repository vouches for.
	anonymousWeight = 0.5
	// absenceConfidence is the parser's confidence that a field which it did not find is not there.
	absenceConfidence = 0.95
	// maxMarks is how many of a reader's latest settled answers decide their weight.
	maxMarks = 100
)

// outcomes weighs the answers, field by field, against the parser's guess.
func (s *stored) outcomes(weights map[string]float64) (outcomes map[string]agreement.Outcome, settled bool) {
	outcomes, settled = map[string]agreement.Outcome{}, true
	guess := s.Guess.values()
	for _, field := range votedFields {
		var votes []agreement.Vote
		for _, r := range s.Answers {
			if r.votes() {
				votes = append(votes, agreement.Vote{Value: s.valuesOf(r)[field], Weight: weights[r.Reader]})
			}
		}
		confidence, found := s.Guess.Confidences[field]
		if !found {
			confidence = absenceConfidence
		}
		outcomes[field] = agreement.Decide(guess[field], confidence, votes)
		settled = settled && outcomes[field].Settled
	}
	return outcomes, settled
}

// decide sets the result and the status from the answers.
func (s *stored) decide(weights map[string]float64) {
	outcomes, settled := s.outcomes(weights)
	result := Parsed{Text: s.Guess.Text, Type: outcomes[typeField].Value, Fields: map[string]string{}, Confidences: map[string]float64{}}
	weakestAbsence := 1.0
	for field, outcome := range outcomes {
		if guess := s.Guess.Fields[field]; !settled && outcome.Value == "" && guess != "" {
			// Text stays in its field until readers have agreed where it goes.
			outcome.Value, outcome.Confidence = guess, 1-outcome.Confidence
		}
		if outcome.Value != "" {
			result.Fields[field], result.Confidences[field] = outcome.Value, round(outcome.Confidence)
		} else if outcome.Confidence < absenceConfidence {
			weakestAbsence = min(weakestAbsence, outcome.Confidence)
		}
	}
	delete(result.Fields, typeField)
	result.Confidence = min(overall(result), round(weakestAbsence))
	s.Result, s.Status, s.Reason = &result, Open, ""
	switch {
	case settled:
		s.Status = Settled
	case s.count(response.votes) >= maxVotes:
		s.Status, s.Reason = Disputed, "Readers did not agree."
	case s.count(func(r response) bool { return r.Verdict == Unsure }) >= maxUnsure:
		s.Status, s.Reason = Disputed, "Readers were not sure."
	}
}

func sameValues(a, b map[string]string) bool {
	return !slices.ContainsFunc(votedFields, func(field string) bool { return !agreement.Same(a[field], b[field]) })
}

// standing is how a reader did on settled references, oldest first.
type standing struct {
	Marks []mark `json:"marks"`
}

type mark struct {
	Reference string `json:"reference"`
	Right     bool   `json:"right"`
}

// weights returns the vote of each reader who answered.
func (s *Service) weights(ctx context.Context, answers []response) (map[string]float64, error) {
	weights := map[string]float64{}
	var readers []string
	for _, r := range answers {
		if r.votes() {
			readers, weights[r.Reader] = append(readers, r.Reader), agreement.Weight(0, 0)
		}
	}
	known, err := s.standings.GetMany(ctx, readers)
	for _, doc := range known {
		answered := len(doc.Value.Marks)
		right := len(slices.DeleteFunc(doc.Value.Marks, func(m mark) bool { return !m.Right }))
		weights[doc.ID] = agreement.Weight(right, answered)
	}
	for reader := range weights {
		if isAnonymous(reader) {
			weights[reader] *= anonymousWeight
		}
	}
	return weights, err
}

// mark records who was right about a settled reference, and takes the marks back for any other.
func (s *Service) mark(ctx context.Context, id string, ref stored, answers []response) error {
	for _, r := range answers {
		if !r.votes() {
			continue
		}
		_, err := s.standings.Update(ctx, r.Reader, func(st *standing, _ bool) error {
			st.Marks = slices.DeleteFunc(st.Marks, func(m mark) bool { return m.Reference == id })
			if ref.Status == Settled {
				st.Marks = latest(append(st.Marks, mark{id, sameValues(ref.valuesOf(r), ref.result().values())}), maxMarks)
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func latest[T any](all []T, most int) []T { return all[max(0, len(all)-most):] }
