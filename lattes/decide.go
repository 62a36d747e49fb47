package lattes

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
)

var rulingKinds = []string{SameWork, DifferentWorks, EditWork}

// Proposal returns the ruling as the core's Decide takes it.
func (r Ruling) Proposal() tagging.Proposal {
	data, _ := json.Marshal(r) // it holds nothing that can fail
	return tagging.Proposal{Kind: r.Kind, Data: data}
}

func readRuling(kind string, data json.RawMessage) (Ruling, error) {
	ruling, records := Ruling{Kind: kind}, 2-count(kind == EditWork)
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	switch err := decoder.Decode(&ruling); {
	case err != nil && len(data) > 0:
		return ruling, fault.New(fault.Invalid, "data cannot be read: %.200v", err)
	case len(ruling.Records) != records:
		return ruling, fault.New(fault.Invalid, "%s needs data.records with the ids of exactly %d of them", kind, records)
	case kind == EditWork:
		return ruling, ruling.Fields.check()
	case ruling.Fields != nil:
		return ruling, fault.New(fault.Invalid, "only %s takes fields", EditWork)
	case ruling.Records[0] == ruling.Records[1]:
		return ruling, fault.New(fault.Invalid, "the two records are the same one")
	}
	return ruling, nil
}

// checkRuling refuses a ruling, or completes it and sums it up for the log.
func (s *Service) checkRuling(ctx context.Context, proposal *tagging.Proposal) (summary string, err error) {
	ruling, err := readRuling(proposal.Kind, proposal.Data)
	if err != nil {
		return "", err
	}
	var works []Work
	var titles []string
	for _, id := range ruling.Records {
		r, err := s.record(ctx, id)
		if err != nil {
			return "", err
		}
		w, err := s.works.Get(ctx, workOf(r))
		if err != nil {
			return "", err
		}
		if !slices.Contains(w.Value.Records, id) {
			return "", fault.New(fault.Conflict, "record %s is not in a work yet; let the import finish, or run it again", id)
		}
		works, titles = append(works, showWork(w)), append(titles, fmt.Sprintf("“%.120s”", r.Value.Entry.Title))
	}
	switch ruling.With = nil; {
	case ruling.Kind == EditWork:
		summary = "Edited the work " + titles[0]
	case ruling.Kind == SameWork && works[0].ID == works[1].ID:
		return "", fault.New(fault.Conflict, "these records are one work already")
	case ruling.Kind == SameWork:
		summary = titles[0] + " and " + titles[1] + " are one work"
	default:
		summary = titles[0] + " and " + titles[1] + " are different works"
		if works[0].ID != works[1].ID {
			ruling.With = slices.DeleteFunc(works[1].Records, func(id string) bool { return id == ruling.Records[1] })
		}
	}
	proposal.Data = ruling.Proposal().Data
	return summary, nil
}

// rulings returns those in force, oldest first.
func (s *Service) rulings(ctx context.Context) ([]Ruling, error) {
	decisions, err := s.core.InForce(ctx, rulingKinds...)
	rulings := make([]Ruling, len(decisions))
	for i := 0; i < len(decisions) && err == nil; i++ {
		rulings[i], err = rulingOf(decisions[i])
	}
	return rulings, err
}

func rulingOf(decision tagging.Decision) (Ruling, error) {
	ruling := Ruling{Kind: decision.Kind}
	err := json.Unmarshal(decision.Data, &ruling)
	return ruling, err
}

func (s *Service) decided(ctx context.Context, decision tagging.Decision) error {
	if !slices.Contains(rulingKinds, decision.Kind) {
		return nil
	}
	ruling, err := rulingOf(decision)
	if err != nil {
		return err
	}
	// It is logged already, so it is carried out even if the curator stops waiting for an import.
	return s.resettle(context.WithoutCancel(ctx), ruling)
}
