package web

import (
	"slices"

	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const keysPath = "/admin/keys"

type keysView struct {
	Keys  []keyRow
	Roles []tagging.Role
	// Name and Role refill the form after a refusal.
	Name   string
	Role   tagging.Role
	Shown  *secrets
	Origin string
}

type keyRow struct {
	tagging.Key
	Own bool
}

// secrets are shown in answer to a form, and never at an address of their own.
type secrets struct{ ID, Name, Key, Secret string }

func (p *pages) addKeys() {
	p.site.Menu(shell.Entry{Audience: shell.Admins, Label: "Keys", Path: keysPath, Icon: "key", Order: 90})
	p.site.Get(shell.Admins, keysPath, func(r *shell.Request) error { return p.keysPage(r, keysView{}) })
	p.site.Post(shell.Admins, keysPath, p.createKey)
	p.site.Post(shell.Admins, keysPath+"/revoke", p.revokeKey)
}

func (p *pages) keysPage(r *shell.Request, view keysView) error {
	keys, err := p.core.Keys(r.Context(), r.Caller)
	if err != nil {
		return err
	}
	for _, key := range slices.Backward(keys) {
		view.Keys = append(view.Keys, keyRow{Key: key, Own: key.ID == r.Caller.KeyID})
	}
	view.Roles, view.Origin = []tagging.Role{tagging.Repository, tagging.Researcher, tagging.Admin}, r.Origin()
	return r.Render("keys/keys", view)
}

// createKey makes a key or, given the id of one, shows its widget secret again.
func (p *pages) createKey(r *shell.Request) error {
	if id := r.Value("id"); id != "" {
		holder, err := p.core.CallerByKeyID(r.Context(), id)
		if err != nil {
			return err
		}
		return p.showSecrets(r, holder, "")
	}
	role := tagging.Role(r.Value("role"))
	text, key, err := p.core.CreateKey(r.Context(), r.Caller, role, r.Value("name"))
	if err != nil {
		r.Warn(err)
		return p.keysPage(r, keysView{Name: r.Value("name"), Role: role})
	}
	return p.showSecrets(r, tagging.Caller{Role: key.Role, Name: key.Name, KeyID: key.ID}, text)
}

func (p *pages) showSecrets(r *shell.Request, holder tagging.Caller, key string) (err error) {
	shown := &secrets{ID: holder.KeyID, Name: holder.Name, Key: key}
	if holder.Role == tagging.Repository {
		if shown.Secret, err = p.widgets.tokens.SigningSecret(r.Context(), holder); err != nil {
			return err
		}
	}
	return p.keysPage(r, keysView{Shown: shown})
}

func (p *pages) revokeKey(r *shell.Request) error {
	key, err := p.core.RevokeKey(r.Context(), r.Caller, r.Value("id"))
	if err != nil {
		return err
	}
	return r.Done(keysPath, r.T("The key “%s” was revoked.", key.Name))
}
