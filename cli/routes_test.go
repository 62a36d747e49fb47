package cli

import (
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gin-gonic/gin"
	"github.com/spf13/pflag"

	"github.com/tagloom/tagloom/api"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/tagging"
)

// wholeRouter is the router that "serve" makes, with every capability.
func wholeRouter(t *testing.T, public bool) (*gin.Engine, *tagging.Service) {
	t.Helper()
	log := testkit.Log(t)
	a := newApp(testkit.Service(t), &settings{log: log})
	o := &serveOptions{}
	o.addFlags(pflag.NewFlagSet("serve", pflag.ContinueOnError))
	o.public = public
	router, err := a.router(api.Config{Public: public, Log: log}, o)
	if err != nil {
		t.Fatal(err)
	}
	return router, a.tagging
}

var pathParameter = regexp.MustCompile(`[:*](\w+)|\{(\w+)\}`)

// forBrowsers matches the pages, the forms and downloads that belong to them, and static files.
var forBrowsers = regexp.MustCompile(`^/((admin|demo|docs|static|item)(/.*)?|tags|search|terms?|reconcile/preview|[\w-]+\.js)?$`)

func TestOpenAPIDescribesExactlyTheRoutes(t *testing.T) {
	router, _ := wholeRouter(t, true)
	served := map[string]bool{}
	for _, route := range router.Routes() {
		path := pathParameter.ReplaceAllString(route.Path, "{$1}")
		served[route.Method+" "+path] = true
		item := testkit.Spec(t).Paths.Value(path)
		implied := route.Method == http.MethodOptions || route.Method == http.MethodHead
		if !implied && !forBrowsers.MatchString(path) && (item == nil || item.GetOperation(route.Method) == nil) {
			t.Errorf("%s %s is not in openapi.yaml", route.Method, path)
		}
	}
	for path, item := range testkit.Spec(t).Paths.Map() {
		for method, operation := range item.Operations() {
			if !served[method+" "+path] {
				t.Errorf("%s %s is in openapi.yaml, but is not served", method, path)
			}
			byToken := operation.Security != nil && len(*operation.Security) > 0 && (*operation.Security)[0]["widgetToken"] != nil
			if byToken != strings.HasPrefix(path, "/widget/") || byToken && operation.Extensions["x-roles"] != nil {
				t.Errorf("%s %s: the routes under /widget/, and no others, take a token and have no x-roles", method, path)
			}
		}
	}
}

// The table is the x-roles of openapi.yaml, which is written apart from the routes' own lists.
func TestEveryRouteAgainstEveryRole(t *testing.T) {
	for _, public := range []bool{false, true} {
		router, service := wholeRouter(t, public)
		anonymous := testkit.Serve(t, router)
		clients := map[string]testkit.Client{"anonymous": anonymous, "a wrong key": anonymous.As("wrong")}
		for _, role := range []tagging.Role{tagging.Admin, tagging.Repository, tagging.Researcher} {
			clients[string(role)] = anonymous.As(testkit.Key(t, service, role, string(role)))
		}
		for path, item := range testkit.Spec(t).Paths.Map() {
			for method, operation := range item.Operations() {
				listed, guarded := operation.Extensions["x-roles"].([]any)
				if !guarded && operation.Security == nil {
					t.Errorf("%s %s does not say who may use it", method, path)
				}
				for who, client := range clients {
					if !guarded {
						break
					}
					allowed := slices.Contains(listed, any(who)) && (public || who != "anonymous")
					refusal := http.StatusForbidden
					if client.Key == "" || who == "a wrong key" {
						refusal = http.StatusUnauthorized
					}
					reply := client.Do(method, pathParameter.ReplaceAllString(path, "0"), nil)
					// SOAP answers an empty request with a fault, whose status is 500 by its standard.
					status, broke := reply.Status, reply.Status >= http.StatusInternalServerError && !strings.Contains(string(reply.Body), "faultcode")
					turnedAway := status == http.StatusUnauthorized || status == http.StatusForbidden
					if allowed && (turnedAway || broke) || !allowed && status != refusal {
						t.Errorf("%s %s, by %s, public %v: allowed is %v, but the status is %d", method, path, who, public, allowed, status)
					}
				}
			}
		}
	}
}
