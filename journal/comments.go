package journal

import (
	"cmp"
	"context"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
)

const (
	maxCommentLength = 10000
	maxNameLength    = 200
	maxDepth         = 20
)

// Status is what an editor made of a comment.
type Status string

// A comment is shown to readers only once it is approved.
const (
	Pending  Status = "pending"
	Approved Status = "approved"
	Rejected Status = "rejected"
)

// Draft is a comment as a repository sends it.
type Draft struct {
	Item string `json:"item"`
	// User may be empty, for a visitor who has not signed in.
	User string `json:"user"`
	Text string `json:"text"`
	// Parent is the id of the comment that this one answers.
	Parent string `json:"parent,omitempty"`
	// Name is the signature that readers see. A user's id is never shown to them.
	Name string `json:"name,omitempty"`
	// Anonymous stores neither User nor Name. Erasing the user still erases the comment.
	Anonymous bool `json:"anonymous,omitempty"`
	// Source is for an admin who posts on a repository's behalf.
	Source string `json:"source,omitempty"`
}

// Comment is one comment, as far as the caller may see it.
type Comment struct {
	ID     string `json:"id"`
	Item   string `json:"item"`
	Parent string `json:"parent,omitempty"`
	// Depth counts the comments above it in its thread, including any that are gone.
	Depth     int       `json:"depth"`
	Text      string    `json:"text"`
	Name      string    `json:"name,omitempty"`
	Anonymous bool      `json:"anonymous"`
	PostedAt  time.Time `json:"postedAt"`
	Status    Status    `json:"status"`
	// Confidential marks a comment made on an unpublished document. Readers never see it.
	Confidential bool `json:"confidential,omitempty"`
	// Source and User are for admins, and for the repository that posted it.
	Source string `json:"source,omitempty"`
	User   string `json:"user,omitempty"`
	// ModeratedBy is for admins.
	ModeratedBy string `json:"moderatedBy,omitempty"`
}

// storedComment has the id of its parent's document with its own appended, so the order of ids is
// the order in which a thread is read.
type storedComment struct {
	Comment
	Owner string `json:"owner,omitempty"`
}

func (c storedComment) keys() []string {
	keys := []string{itemKey(c.Item), "id:" + c.ID, string(c.Status), string(c.Status) + itemKey(c.Item)}
	if c.Owner != "" {
		keys = append(keys, c.Owner)
	}
	return keys
}

func (c storedComment) isOwn(caller tagging.Caller) bool {
	return caller.Role == tagging.Admin || caller.Role == tagging.Repository && caller.Name == c.Source
}

func (c storedComment) shownTo(caller tagging.Caller) bool {
	return c.isOwn(caller) || c.Status == Approved && !c.Confidential
}

func (c storedComment) view(caller tagging.Caller) Comment {
	if !c.isOwn(caller) {
		c.Source, c.User = "", ""
	}
	if caller.Role != tagging.Admin {
		c.ModeratedBy = ""
	}
	return c.Comment
}

var errNoComment = fault.New(fault.NotFound, "there is no comment with that id")

// Comment stores a comment, to wait for an editor.
func (s *Service) Comment(ctx context.Context, caller tagging.Caller, draft Draft) (Comment, error) {
	c, err := draft.clean(caller)
	if err != nil {
		return Comment{}, err
	}
	item, err := s.core.Item(ctx, caller, draft.Item)
	if err != nil {
		return Comment{}, err
	}
	now := s.core.Now()
	c.ID, c.Item, c.PostedAt, c.Confidential = newID(now), item.ID, now.Truncate(time.Millisecond), item.Private
	path := c.ID
	if draft.Parent != "" {
		parent, err := s.comment(ctx, draft.Parent)
		switch {
		case err != nil && !absent(err):
			return Comment{}, err
		case err != nil || itemKey(parent.Value.Item) != itemKey(item.ID) || !parent.Value.shownTo(caller):
			return Comment{}, fault.New(fault.Invalid, "parent is not a comment on this item")
		case parent.Value.Depth == maxDepth:
			return Comment{}, fault.New(fault.Invalid, "a thread is up to %d replies deep; answer a comment further up", maxDepth)
		}
		c.Parent, c.Depth, path = draft.Parent, parent.Value.Depth+1, parent.ID+"."+c.ID
		c.Confidential = c.Confidential || parent.Value.Confidential
	}
	return c.view(caller), s.comments.Put(ctx, document.Doc[storedComment]{ID: path, Value: c})
}

// moveComments gives an item the comments that were made under its Handle, DOI or address.
func (s *Service) moveComments(ctx context.Context, from, to string) error {
	for doc, err := range s.comments.All(ctx, itemKey(from)) {
		if err == nil {
			_, err = s.comments.Update(ctx, doc.ID, func(c *storedComment, exists bool) error {
				if c.Item = to; !exists {
					return document.ErrUnchanged
				}
				return nil
			})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (d Draft) clean(caller tagging.Caller) (c storedComment, err error) {
	c.Status, c.Anonymous = Pending, d.Anonymous || (d.User == "" && strings.TrimSpace(d.Name) == "")
	if c.Source, err = caller.Source(d.Source); err != nil {
		return c, err
	}
	if d.User != "" {
		if c.User, err = tagging.CleanID("user", d.User); err != nil {
			return c, err
		}
		c.Owner = tagging.OwnerKey(c.Source, c.User)
	}
	if c.Text, err = cleanText("text", d.Text, maxCommentLength); err != nil {
		return c, err
	}
	if c.Anonymous {
		c.User = ""
	} else if strings.TrimSpace(d.Name) != "" {
		c.Name, err = cleanText("name", strings.Join(strings.Fields(d.Name), " "), maxNameLength)
	}
	return c, err
}

func cleanText(name, typed string, limit int) (string, error) {
	text := norm.NFC.String(strings.TrimSpace(strings.ReplaceAll(typed, "\r\n", "\n")))
	switch {
	case !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsSpace(r) && !unicode.Is(unicode.Cf, r) }):
		return "", fault.New(fault.Invalid, "%s is missing", name)
	case !utf8.ValidString(text) || strings.ContainsFunc(text, func(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' }):
		return "", fault.New(fault.Invalid, "%s holds a control character", name)
	case utf8.RuneCountInString(text) > limit:
		return "", fault.New(fault.Invalid, "%s is longer than the limit of %d characters", name, limit)
	}
	return text, nil
}

func (s *Service) comment(ctx context.Context, id string) (document.Doc[storedComment], error) {
	found, err := s.comments.List(ctx, document.Query{Key: "id:" + strings.ToValidUTF8(id, "?"), Limit: 1})
	if err != nil || len(found) == 0 {
		return document.Doc[storedComment]{}, cmp.Or(err, error(errNoComment))
	}
	return found[0], nil
}
