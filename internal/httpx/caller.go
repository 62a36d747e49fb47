package httpx

import (
	"github.com/gin-gonic/gin"

	"github.com/tagloom/tagloom/tagging"
)

type identityKey struct{}

type identity struct {
	caller tagging.Caller
	err    error
}

// SetCaller records who holds the request's key, or why it was not accepted.
func SetCaller(c *gin.Context, caller tagging.Caller, err error) {
	c.Set(identityKey{}, identity{caller: caller, err: err})
}

// Caller returns who holds the request's key. Without a key, the caller is anonymous.
func Caller(c *gin.Context) (tagging.Caller, error) {
	known, _ := c.Get(identityKey{})
	id, _ := known.(identity)
	return id.caller, id.err
}
