package tagging

import (
	"slices"

	"github.com/tagloom/tagloom/internal/fault"
)

// Role says what a key may do.
type Role string

// The roles. A caller without a key is Anonymous.
const (
	Anonymous  Role = ""
	Admin      Role = "admin"
	Repository Role = "repository"
	Researcher Role = "researcher"
)

// defaultSource is the source of an admin's taggings, and of an import, where none is named.
const defaultSource = "default"

// Caller is who asks. The zero value is anonymous, and sees only public properties.
type Caller struct {
	Role Role
	// Name is the key's name. A repository's is the source of its taggings.
	Name  string
	KeyID string
}

// Operator is whoever runs a command on the database itself.
func Operator() Caller { return Caller{Role: Admin, Name: "command line"} }

// Require fails unless the caller has one of the roles.
func (c Caller) Require(roles ...Role) error {
	switch {
	case slices.Contains(roles, c.Role):
		return nil
	case c.Role == Anonymous:
		return fault.New(fault.Unauthorized, "this needs a key: send it as Authorization: Bearer KEY")
	}
	return fault.New(fault.Forbidden, "a key with the role %s may not do this", c.Role)
}

// seesPrivate says whether the caller may see what is kept from researchers and the public.
func (c Caller) seesPrivate() bool { return c.Role == Admin || c.Role == Repository }

// Source returns the source in which the caller acts. Only an admin may name another than its own.
func (c Caller) Source(named string) (string, error) {
	if err := c.Require(Admin, Repository); err != nil {
		return "", err
	}
	switch {
	case c.Role == Repository && named != "" && named != c.Name:
		return "", fault.New(fault.Forbidden, "this key acts only for the source %q", c.Name)
	case c.Role == Repository:
		return c.Name, nil
	case named == "":
		return defaultSource, nil
	}
	return CleanID("source", named)
}
