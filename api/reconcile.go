package api

import (
	"encoding/json"
	"errors"
	"maps"
	"math"
	"net/http"
	"slices"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/httpx"
	"github.com/tagloom/tagloom/thesaurus"
)

// These files follow https://reconciliation-api.github.io/specs/0.2/.
const (
	reconcilePath     = "/reconcile"
	maxReconcileBatch = 100
	maxReconcileBytes = 1 << 20
	maxCandidates     = 100
	suggestPage       = 20
)

func (s *server) addReconciliation(router *gin.Engine) {
	if s.Thesaurus == nil {
		return
	}
	group := router.Group(reconcilePath, allowAnyOrigin)
	queries := s.handler(route{roles: everyone, handle: s.reconcile})
	group.POST("", queries)
	group.GET("", func(c *gin.Context) {
		if _, asks := c.GetQuery("queries"); asks {
			queries(c)
		} else {
			s.manifest(c)
		}
	})
	group.OPTIONS("", preflight)
	for path, handle := range map[string]func(*call) error{
		"/suggest/entity": s.suggestEntities, "/suggest/type": s.suggestTypes, "/preview": s.previewEntity,
	} {
		group.GET(path, s.handler(route{roles: everyone, handle: handle}))
		group.OPTIONS(path, preflight)
	}
}

// allowAnyOrigin is safe because no cookie counts here.
func allowAnyOrigin(c *gin.Context) { c.Header("Access-Control-Allow-Origin", "*") }

func preflight(c *gin.Context) {
	c.Header("Access-Control-Allow-Methods", "GET, POST")
	c.Header("Access-Control-Allow-Headers", "Authorization, Content-Type")
	c.Status(http.StatusNoContent)
}

// reconciliationKey returns a key that is given in the address, since OpenRefine can send no header.
func reconciliationKey(c *gin.Context) string {
	if !strings.HasPrefix(c.FullPath(), reconcilePath) {
		return ""
	}
	return c.Query("key")
}

type reconQuery struct {
	Query string    `json:"query"`
	Type  typeNames `json:"type"`
	Limit float64   `json:"limit"`
}

// typeNames is one name, or a list of them.
type typeNames []string

func (t *typeNames) UnmarshalJSON(text []byte) error {
	var one string
	if json.Unmarshal(text, &one) == nil {
		*t = strings.Fields(one)
		return nil
	}
	return json.Unmarshal(text, (*[]string)(t))
}

type reconType struct {
	ID   string `json:"id"`
	Name string `json:"name"`
}

type reconEntity struct {
	ID          string `json:"id"`
	Name        string `json:"name"`
	Description string `json:"description"`
}

type reconCandidate struct {
	reconEntity
	Type  []reconType `json:"type"`
	Score float64     `json:"score"`
	Match bool        `json:"match"`
}

type reconResult[T any] struct {
	Result []T `json:"result"`
}

var (
	keyTagType  = reconType{thesaurus.KeyTagType, "Key-tag"}
	conceptType = reconType{thesaurus.ConceptType, "Concept of any vocabulary"}
)

func vocabularyType(name string) reconType {
	return reconType{thesaurus.ConceptType + "/" + name, "Concept of " + name}
}

func typesOf(c thesaurus.Candidate) []reconType {
	if c.Vocabulary == "" {
		return []reconType{keyTagType}
	}
	return []reconType{vocabularyType(c.Vocabulary), conceptType}
}

func (c *call) reconQueries() (map[string]reconQuery, error) {
	c.Request.Body = http.MaxBytesReader(c.Writer, c.Request.Body, maxReconcileBytes)
	if _, over := errors.AsType[*http.MaxBytesError](c.Request.ParseForm()); over {
		return nil, fault.New(fault.TooLarge, "a request has at most 1 MiB")
	}
	var batch map[string]reconQuery
	if json.Unmarshal([]byte(c.Request.FormValue("queries")), &batch) != nil {
		return nil, fault.New(fault.Malformed, `send a form whose field queries holds JSON such as {"q0": {"query": "digital libraries"}}`)
	}
	if len(batch) > maxReconcileBatch {
		return nil, fault.New(fault.TooLarge, "a batch has at most %d queries", maxReconcileBatch)
	}
	return batch, nil
}

func (s *server) reconcile(c *call) error {
	batch, err := c.reconQueries()
	if err != nil {
		return err
	}
	ids := slices.Collect(maps.Keys(batch))
	questions := make([]thesaurus.Question, len(ids))
	for i, id := range ids {
		questions[i] = thesaurus.Question{Text: batch[id].Query, Types: batch[id].Type, Limit: int(min(max(batch[id].Limit, 0), maxCandidates))}
	}
	answers, err := s.Thesaurus.Reconcile(c.ctx, c.caller, questions)
	if err != nil {
		return err
	}
	reply := make(map[string]reconResult[reconCandidate], len(ids))
	for i, id := range ids {
		candidates := make([]reconCandidate, len(answers[i]))
		for j, found := range answers[i] {
			candidates[j] = reconCandidate{reconEntity{found.ID, found.Name, found.Description}, typesOf(found), math.Round(100 * found.Score), found.Sure}
		}
		reply[id] = reconResult[reconCandidate]{candidates}
	}
	return c.ok(reply)
}

func (s *server) suggestEntities(c *call) error {
	skip, err := c.number("cursor")
	if err != nil {
		return err
	}
	skip = min(max(skip, 0), maxCandidates)
	answers, err := s.Thesaurus.Reconcile(c.ctx, c.caller, []thesaurus.Question{
		{Text: c.query.Get("prefix"), Types: c.list("type"), Partial: true, Limit: skip + suggestPage},
	})
	if err != nil {
		return err
	}
	type suggestion struct {
		reconEntity
		Notable []reconType `json:"notable"`
	}
	reply := reconResult[suggestion]{[]suggestion{}}
	for _, found := range answers[0][min(skip, len(answers[0])):] {
		reply.Result = append(reply.Result, suggestion{reconEntity{found.ID, found.Name, found.Description}, typesOf(found)[:1]})
	}
	return c.ok(reply)
}

func (s *server) suggestTypes(c *call) error {
	types, err := s.reconTypes(c.Context)
	if err != nil {
		return err
	}
	prefix := strings.ToLower(c.query.Get("prefix"))
	return c.ok(reconResult[reconType]{slices.DeleteFunc(types, func(t reconType) bool {
		return !strings.Contains(strings.ToLower(t.Name+" "+t.ID), prefix)
	})})
}

// reconTypes names the vocabularies only to those who may read them.
func (s *server) reconTypes(c *gin.Context) ([]reconType, error) {
	caller, err := httpx.Caller(c)
	types := []reconType{conceptType, keyTagType}
	if err != nil || !s.Public && caller.Require(anyKey...) != nil {
		return types, err
	}
	infos, err := s.Thesaurus.Vocabularies(c.Request.Context())
	for _, info := range infos {
		types = append(types, vocabularyType(info.Name))
	}
	return types, err
}
