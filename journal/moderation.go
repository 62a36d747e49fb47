package journal

import (
	"cmp"
	"context"
	"slices"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
)

func checkStatus(status Status) error {
	if !slices.Contains([]Status{Pending, Approved, Rejected}, status) {
		return fault.New(fault.Invalid, "status must be pending, approved or rejected")
	}
	return nil
}

// Comments lists an item's comments in the order of their threads, each reply after its parent.
// An admin may leave the item out, to list every comment of a status.
func (s *Service) Comments(ctx context.Context, caller tagging.Caller, id string, status Status, paging tagging.Paging) (tagging.Page[Comment], error) {
	shown := tagging.Page[Comment]{Items: []Comment{}}
	if status != "" {
		if err := checkStatus(status); err != nil {
			return shown, err
		}
	} else if !isStaff(caller) {
		status = Approved
	}
	q := document.Query{Key: string(status)}
	if id != "" || caller.Role != tagging.Admin {
		item, err := s.core.Item(ctx, caller, id)
		if err != nil || !isStaff(caller) && status != Approved {
			return shown, err
		}
		q.Key += itemKey(item.ID)
	}
	page, err := pageOf(ctx, s.comments, q, paging)
	for _, c := range page.Items {
		if c.shownTo(caller) {
			shown.Items = append(shown.Items, c.view(caller))
		}
	}
	shown.Next = page.Next
	return shown, err
}

// Moderate sets a comment's status. Setting it back undoes that.
func (s *Service) Moderate(ctx context.Context, caller tagging.Caller, id string, status Status) (Comment, error) {
	if err := cmp.Or(caller.Require(tagging.Admin), checkStatus(status)); err != nil {
		return Comment{}, err
	}
	doc, err := s.comment(ctx, id)
	if err != nil {
		return Comment{}, err
	}
	c, err := s.comments.Update(ctx, doc.ID, func(c *storedComment, exists bool) error {
		if !exists {
			return errNoComment
		}
		c.Status, c.ModeratedBy = status, caller.Name
		return nil
	})
	return c.view(caller), err
}

// DeleteComment deletes a comment, and leaves the replies to it. A repository deletes only its own.
func (s *Service) DeleteComment(ctx context.Context, caller tagging.Caller, id string) error {
	doc, err := s.comment(ctx, id)
	if err != nil || !doc.Value.isOwn(caller) {
		return cmp.Or(err, error(errNoComment))
	}
	return s.comments.Delete(ctx, doc.ID)
}

// Waiting counts the comments that await an editor.
func (s *Service) Waiting(ctx context.Context, caller tagging.Caller) (int, error) {
	if err := caller.Require(tagging.Admin); err != nil {
		return 0, err
	}
	return s.comments.Count(ctx, string(Pending))
}
